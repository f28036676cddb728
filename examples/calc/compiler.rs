//! Parses a program with a cursor, and emits its instructions in the same pass.
//!
//! ```text
//! program    = statement, with `;` between
//! statement  = `let` name `=` expression | name `(` names `)` `=` expression | expression
//! expression = operand, with `<` `==` `+` `-` `*` `/` between
//! operand    = number | name | name `(` expressions `)` | `(` expression `)` | `-` operand
//!            | `if` expression `then` expression `else` expression
//! ```

use std::collections::HashMap;

use lexgen_runtime::{Cursor, Lexer, Span};

use crate::Error;
use crate::machine::{Instruction, Operator, Program};
use crate::token::{Kind, KindSet, Token};

/// The parser recurses, so this keeps it within the stack.
const DEEPEST_NESTING: usize = 200;

const OPERANDS: KindSet = Kind::set(&[Kind::Number, Kind::Name, Kind::If, Kind::Minus, Kind::Open]);

type Parsed<T = ()> = Result<T, Error>;

pub fn compile(source: &str) -> Parsed<Program> {
    let mut compiler = Compiler {
        cursor: Token::lexer(source).cursor(),
        program: Program::new(),
        globals: Vec::new(),
        parameters: Vec::new(),
        functions: HashMap::new(),
        nesting: 0,
    };
    while compiler.cursor.peek().is_some() {
        compiler.statement()?;
        if compiler.cursor.peek().is_some() {
            compiler.cursor.expect(Kind::Semicolon)?;
        }
    }
    Ok(compiler.program)
}

struct Compiler<'s> {
    cursor: Cursor<'s, Token<'s>>,
    program: Program,
    globals: Vec<&'s str>,
    /// Those of the function that is being compiled.
    parameters: Vec<&'s str>,
    /// The address and the number of parameters.
    functions: HashMap<&'s str, (usize, usize)>,
    nesting: usize,
}

impl<'s> Compiler<'s> {
    fn statement(&mut self) -> Parsed {
        if self.cursor.eat(Kind::Let) {
            let name = self.name()?;
            self.cursor.expect(Kind::Assign)?;
            self.expression(0)?;
            self.globals.push(name);
            return Ok(());
        }
        // Only the `=` tells `f(a, b) = …` from a call, and it may be any number of tokens away.
        let start = self.cursor.checkpoint();
        if let Ok((name, parameters)) = self.function_head() {
            return self.function(name, parameters);
        }
        self.cursor.rewind(&start);
        self.expression(0)?;
        self.emit(Instruction::Print);
        Ok(())
    }

    fn function_head(&mut self) -> Parsed<(&'s str, Vec<&'s str>)> {
        let head = (self.name()?, self.list(Self::name)?);
        self.cursor.expect(Kind::Assign)?;
        Ok(head)
    }

    fn function(&mut self, name: &'s str, parameters: Vec<&'s str>) -> Parsed {
        let past_body = self.emit(Instruction::Jump(0));
        self.functions.insert(name, (self.program.len(), parameters.len()));
        self.parameters = parameters;
        self.expression(0)?;
        self.parameters.clear();
        self.emit(Instruction::Return);
        self.program[past_body].0 = Instruction::Jump(self.program.len());
        Ok(())
    }

    /// An expression whose operators bind more tightly than `weakest`.
    fn expression(&mut self, weakest: u8) -> Parsed {
        if self.nesting == DEEPEST_NESTING {
            let message = format!("expressions nest more than {DEEPEST_NESTING} deep");
            return Err(Error::new(message, &self.cursor.peek_span()));
        }
        self.nesting += 1;
        self.operand()?;
        let tighter = |token: &Token<'_>| infix(*token).filter(|&(_, strength)| strength > weakest);
        while let Some((operator, strength)) = self.cursor.eat_map(tighter) {
            let span = self.cursor.span();
            self.expression(strength)?;
            self.program.push((Instruction::Apply(operator), span));
        }
        self.nesting -= 1;
        Ok(())
    }

    fn operand(&mut self) -> Parsed {
        if !self.cursor.at(OPERANDS) {
            return Err(self.cursor.unexpected("an expression").into());
        }
        match self.cursor.next() {
            Some(Ok(Token::Number(value))) if value.is_infinite() => {
                return Err(Error::new("this number is too large", &self.cursor.span()));
            }
            Some(Ok(Token::Number(value))) => _ = self.emit(Instruction::Push(value)),
            Some(Ok(Token::Name(name))) if self.cursor.peek_kind() == Some(Kind::Open) => {
                self.call(name)?;
            }
            Some(Ok(Token::Name(name))) => self.variable(name)?,
            Some(Ok(Token::If)) => self.conditional()?,
            Some(Ok(Token::Minus)) => {
                self.expression(u8::MAX)?;
                self.emit(Instruction::Negate);
            }
            _ => {
                self.expression(0)?;
                self.cursor.expect(Kind::Close)?;
            }
        }
        Ok(())
    }

    fn variable(&mut self, name: &str) -> Parsed {
        let slot = |names: &[&str]| names.iter().rposition(|known| *known == name);
        let load = slot(&self.parameters)
            .map(Instruction::Argument)
            .or_else(|| slot(&self.globals).map(Instruction::Global))
            .ok_or_else(|| {
                Error::new(format!("no variable is called `{name}`"), &self.cursor.span())
            })?;
        self.emit(load);
        Ok(())
    }

    fn call(&mut self, name: &str) -> Parsed {
        let at_name = self.cursor.span();
        let Some(&(address, arguments)) = self.functions.get(name) else {
            return Err(Error::new(format!("no function is called `{name}`"), &at_name));
        };
        let given = self.list(|compiler| compiler.expression(0))?.len();
        let span: Span = at_name.start..self.cursor.span().end;
        if given != arguments {
            let message =
                format!("wrong number of arguments: `{name}` takes {arguments}, not {given}");
            return Err(Error::new(message, &span));
        }
        self.program.push((Instruction::Call { address, arguments }, span));
        Ok(())
    }

    fn conditional(&mut self) -> Parsed {
        self.expression(0)?;
        self.cursor.expect(Kind::Then)?;
        let to_else = self.emit(Instruction::JumpIfZero(0));
        self.expression(0)?;
        self.cursor.expect(Kind::Else)?;
        let to_end = self.emit(Instruction::Jump(0));
        self.program[to_else].0 = Instruction::JumpIfZero(self.program.len());
        self.expression(0)?;
        self.program[to_end].0 = Instruction::Jump(self.program.len());
        Ok(())
    }

    /// Items in parentheses, with commas between.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.cursor.expect(Kind::Open)?;
        let mut items = Vec::new();
        while !self.cursor.eat(Kind::Close) {
            if !items.is_empty() {
                self.cursor.expect(Kind::Comma)?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn name(&mut self) -> Parsed<&'s str> {
        self.cursor.expect(Kind::Name)?;
        Ok(self.cursor.slice())
    }

    /// Returns the instruction's address.
    fn emit(&mut self, instruction: Instruction) -> usize {
        self.program.push((instruction, self.cursor.span()));
        self.program.len() - 1
    }
}

/// The operator, and how tightly it binds.
fn infix(token: Token<'_>) -> Option<(Operator, u8)> {
    Some(match token {
        Token::Less => (Operator::Less, 1),
        Token::Equal => (Operator::Equal, 1),
        Token::Plus => (Operator::Add, 2),
        Token::Minus => (Operator::Subtract, 2),
        Token::Star => (Operator::Multiply, 3),
        Token::Slash => (Operator::Divide, 3),
        _ => return None,
    })
}
