//! Refuses Rust code that nests so deeply that parsing it would overflow the stack.
//!
//! Brackets nest, but so do `!!!x`, `a + b + c`, `A<B<C>>` and `else if`. Each level of those takes
//! at least one token, so the tokens of one expression or type bound its depth.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

pub const MOST_BRACKETS: usize = 1_000;
pub const MOST_TOKENS: usize = 5_000;

/// Where the code passes a limit.
pub enum TooDeep {
    Brackets(Span),
    Tokens(Span),
}

pub fn check(code: &TokenStream) -> Result<(), TooDeep> {
    depth(code.clone(), 0, false).map(drop)
}

/// The tokens of the longest piece, counting for each piece its deepest group. The input of a
/// macro is not parsed, so only its brackets count.
fn depth(code: TokenStream, brackets: usize, in_macro: bool) -> Result<usize, TooDeep> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let (mut piece, mut deepest) = (Piece::default(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        if let TokenTree::Group(group) = token {
            if brackets == MOST_BRACKETS {
                return Err(TooDeep::Brackets(group.span_open()));
            }
            let inner = depth(group.stream(), brackets + 1, in_macro || calls_macro(before))?;
            piece.inner = piece.inner.max(inner);
        }
        piece.add(before.last(), token, tokens.get(index + 1));
        deepest = deepest.max(if in_macro { 0 } else { piece.length + piece.inner });
        if deepest > MOST_TOKENS {
            return Err(TooDeep::Tokens(token.span()));
        }
        if piece.is_over {
            piece = Piece::default();
        }
    }
    Ok(deepest)
}

/// An item, a statement or an element of a list.
#[derive(Default)]
struct Piece {
    length: usize,
    /// The depth of its deepest group.
    inner: usize,
    /// A comma between `<` and `>`, or among a closure's parameters, does not end the piece.
    open_angles: usize,
    in_parameters: bool,
    is_over: bool,
}

impl Piece {
    fn add(&mut self, last: Option<&TokenTree>, token: &TokenTree, next: Option<&TokenTree>) {
        // Attributes and doc comments form a flat list.
        let ends_attribute = matches!(token, TokenTree::Group(g) if g.delimiter() == Delimiter::Bracket)
            && (is(last, '#') || is(last, '!') && self.length == 0);
        let is_flat = is(Some(token), '#') || is(last, '#') || ends_attribute;
        self.length += usize::from(!is_flat);
        match token {
            TokenTree::Punct(sign) => match sign.as_char() {
                ';' => self.is_over = true,
                ',' => self.is_over = self.open_angles == 0 && !self.in_parameters,
                '>' if is_joint(last, '=') => self.is_over = true,
                '>' if !is_joint(last, '-') => {
                    self.open_angles = self.open_angles.saturating_sub(1);
                }
                '<' if !is(last, '<') && !is(next, '<') && !is(next, '=') => self.open_angles += 1,
                '|' => self.in_parameters = !self.in_parameters && !ends_operand(last),
                _ => {}
            },
            TokenTree::Group(block) if block.delimiter() == Delimiter::Brace => {
                self.is_over = is(next, '#')
                    || matches!(next, Some(TokenTree::Ident(word)) if !is_among(word, "else as in"));
            }
            _ => {}
        }
    }
}

const BEFORE_OPERANDS: &str = "async break if in let match move mut return static while yield";

fn ends_operand(token: Option<&TokenTree>) -> bool {
    match token {
        Some(TokenTree::Ident(word)) => !is_among(word, BEFORE_OPERANDS),
        Some(TokenTree::Group(_) | TokenTree::Literal(_)) => true,
        Some(TokenTree::Punct(_)) | None => is_joint(token, '|'),
    }
}

fn calls_macro(before: &[TokenTree]) -> bool {
    matches!(before, [.., TokenTree::Ident(name), bang]
        if is(Some(bang), '!') && !is_among(name, BEFORE_OPERANDS))
}

fn is_among(word: &proc_macro2::Ident, words: &str) -> bool {
    words.split(' ').any(|other| word == other)
}

fn is(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(sign)) if sign.as_char() == character)
}

fn is_joint(token: Option<&TokenTree>, character: char) -> bool {
    is(token, character)
        && matches!(token, Some(TokenTree::Punct(sign)) if sign.spacing() == Spacing::Joint)
}
