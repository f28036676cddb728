//! A stack machine that runs compiled programs.

use lexgen_runtime::Span;

use crate::Error;

const DEEPEST_CALL: usize = 100_000;

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    Equal,
}

/// The values of `let` lie at the bottom of the stack, and a call's arguments start its frame.
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Push(f64),
    Global(usize),
    Argument(usize),
    Negate,
    Apply(Operator),
    Jump(usize),
    JumpIfZero(usize),
    Call { address: usize, arguments: usize },
    Return,
    Print,
}

/// Each instruction has the span that its errors point at.
pub type Program = Vec<(Instruction, Span)>;

pub fn run(program: &Program, mut print: impl FnMut(f64)) -> Result<(), Error> {
    let (mut stack, mut callers) = (Vec::new(), Vec::new());
    let (mut next, mut frame) = (0, 0);
    let pop = |stack: &mut Vec<f64>| stack.pop().expect("compiled code pushes what it pops");
    while let Some((instruction, span)) = program.get(next) {
        next += 1;
        match *instruction {
            Instruction::Push(value) => stack.push(value),
            Instruction::Global(slot) => stack.push(stack[slot]),
            Instruction::Argument(slot) => stack.push(stack[frame + slot]),
            Instruction::Negate => {
                let value = pop(&mut stack);
                stack.push(0.0 - value);
            }
            Instruction::Apply(operator) => {
                let (right, left) = (pop(&mut stack), pop(&mut stack));
                stack.push(apply(operator, left, right).map_err(|error| Error::new(error, span))?);
            }
            Instruction::Jump(address) => next = address,
            Instruction::JumpIfZero(address) => {
                if pop(&mut stack) == 0.0 {
                    next = address;
                }
            }
            Instruction::Call { .. } if callers.len() == DEEPEST_CALL => {
                return Err(Error::new(format!("calls nest more than {DEEPEST_CALL} deep"), span));
            }
            Instruction::Call { address, arguments } => {
                callers.push((next, frame));
                (next, frame) = (address, stack.len() - arguments);
            }
            Instruction::Return => {
                stack.drain(frame..stack.len() - 1);
                (next, frame) = callers.pop().expect("only a call enters a function");
            }
            Instruction::Print => print(pop(&mut stack)),
        }
    }
    Ok(())
}

#[allow(clippy::float_cmp)]
fn apply(operator: Operator, left: f64, right: f64) -> Result<f64, &'static str> {
    let value = match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide if right == 0.0 => return Err("division by zero"),
        Operator::Divide => left / right,
        Operator::Less => f64::from(left < right),
        Operator::Equal => f64::from(left == right),
    };
    if value.is_finite() { Ok(value) } else { Err("the result is too large") }
}
