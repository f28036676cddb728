//! The tokens of a built lexer, and how the token loop makes them.

use std::fmt;
use std::marker::PhantomData;

use lexgen_automata::model::Delimiter;
use lexgen_runtime::__private::{
    ABSENT, BorrowsNothing, Direct, END, Grammar, Groups, GrowingState, Lend, ModeEnum, Outcome,
    Reads, UNMATCHED, matched_bytes, next_token,
};
use lexgen_runtime::delimited;
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::{Modal, Scanner, Span};

use crate::action::{Effect, Kind, Logged, NamedGroups, Prepared};
use crate::{Mode, Tables};

/// The match of a rule. It borrows from the [`Lexer`](crate::Lexer), and nothing from the source.
///
/// Its `Debug` form is that of its id, followed by the spans of its groups if it has any.
pub struct Token<'l, Id, Text: ?Sized = str> {
    kind: &'l Kind<Id>,
    groups: Option<Box<Found<'l>>>,
    text: PhantomData<fn(&Text)>,
}

#[derive(Clone, PartialEq)]
struct Found<'l> {
    names: &'l [String],
    spans: Vec<Option<Span>>,
}

/// The error type of a built lexer: why a piece of text is not a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mismatch {
    /// No rule matches it.
    #[default]
    Unmatched,
    /// A rule matches it, but the rule's change of mode cannot be made.
    ModeChange,
    /// A [`reject`](crate::Rule::reject) rule matches it.
    Rejected,
    /// It opens a token such as a [raw string](crate::Rule::raw_string), or is the match of
    /// [`more`](crate::Rule::more) rules, and the source ends before the token does.
    Unclosed,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Unmatched => "no rule matches this text",
            Self::ModeChange => "this token cannot change the mode here",
            Self::Rejected => "a rule rejects this text",
            Self::Unclosed => "the text ends before the closing delimiter",
        })
    }
}

impl std::error::Error for Mismatch {}

impl<'l, Id, Text: ?Sized> Token<'l, Id, Text> {
    /// The id of its rule.
    #[inline]
    pub fn id(&self) -> &'l Id {
        &self.kind.id
    }

    /// Returns the span of the capture group with this name, or `None` if the rule has no such group or the
    /// group did not match.
    ///
    /// ```
    /// use lexgen_builder::{Builder, Rule};
    ///
    /// let lexer = Builder::new().add(Rule::regex("size", "(?<n>[0-9]+)(?<unit>[a-z]+)?")).build()?;
    /// let token = lexer.scan("12").next().unwrap().unwrap();
    /// assert_eq!((token.group("n"), token.group("unit")), (Some(0..2), None));
    /// # Ok::<(), lexgen_builder::Errors>(())
    /// ```
    pub fn group(&self, name: &str) -> Option<Span> {
        self.groups().find(|(own, _)| *own == name)?.1
    }

    /// Iterates over the rule's named capture groups from left to right, each with its span if it matched.
    pub fn groups(&self) -> impl Iterator<Item = (&'l str, Option<Span>)> {
        self.groups.iter().flat_map(|found| {
            found.names.iter().map(String::as_str).zip(found.spans.iter().cloned())
        })
    }
}

impl<'l, 's, Id, Text: Contiguous + ?Sized + 's> lexgen_runtime::Lexer<'s> for Token<'l, Id, Text> {
    type Extras = Tables<'l, Id>;
    type Source = Text;
    type Error = Mismatch;
    type State = GrowingState;

    #[inline(always)]
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, Mismatch>> {
        next_token(scanner, &mut Direct)
    }

    #[inline(always)]
    fn __grammar(tables: &Tables<'l, Id>) -> impl Grammar {
        &tables.automaton
    }

    #[inline(always)]
    fn __bytes(source: &Text) -> Option<&[u8]> {
        Some(Contiguous::bytes(source))
    }

    fn __mode_depth(tables: &Tables<'l, Id>) -> usize {
        tables.automaton.actions.mode_depth
    }

    fn __is_for_token(tables: &Tables<'l, Id>, action: usize) -> bool {
        let special = &tables.automaton.actions;
        let effect = tables.actions.get(action).map(|prepared| &prepared.effect);
        matches!(effect, Some(Effect::Token(kind)) if !kind.is_trivia)
            && ![special.unmatched, special.eof].contains(&Some(action))
    }

    const __HAS_TRIVIA: bool = true;

    #[inline]
    fn __is_trivia(token: &Self) -> bool {
        token.kind.is_trivia
    }

    fn display_name(token: &Self) -> &'static str {
        token.kind.name
    }

    #[inline]
    fn __reads(tables: &Tables<'l, Id>, action: usize, _: bool) -> Reads {
        let looks_ahead = |Prepared { groups, delimiter, .. }: &Prepared<Id>| {
            delimiter.is_some() || groups.as_ref().is_some_and(|groups| groups.tables.looks_around)
        };
        if tables.actions.get(action).is_some_and(looks_ahead) {
            Reads::AsNeeded
        } else {
            Reads::Match
        }
    }

    #[inline(always)]
    fn __plain_token(tables: &Tables<'l, Id>, _: &Text, action: usize, _: Span) -> Option<Self> {
        match tables.actions.get(action)? {
            Prepared { effect: Effect::Token(kind), is_plain: true, .. } => {
                Some(Self { kind, groups: None, text: PhantomData })
            }
            _ => None,
        }
    }

    #[inline]
    fn __outcome(
        scanner: &mut Scanner<'s, Self>,
        action: usize,
        start: usize,
    ) -> Outcome<Self, Mismatch> {
        let Some(Prepared { effect, groups, delimiter, is_logged, .. }) =
            scanner.extras.actions.get(action)
        else {
            return Outcome::Reject;
        };
        let end = scanner.span().end;
        let outcome = match (effect, groups.as_ref().map(|groups| find(scanner, start, groups))) {
            (_, Some(None)) => Outcome::Reject,
            _ if delimiter.as_ref().is_some_and(|delimiter| !extend(scanner, delimiter)) => {
                Outcome::Error(Mismatch::Unclosed)
            }
            (Effect::Token(kind), groups) => {
                Outcome::Emit(Self { kind, groups: groups.flatten(), text: PhantomData })
            }
            (Effect::Skip, _) => Outcome::Skip,
            (Effect::Reject, _) => Outcome::Intended(Mismatch::Rejected),
        };
        if *is_logged {
            let matched = start..end;
            let (mode, span) = (scanner.mode().number(), scanner.span());
            let is_refused = matches!(outcome, Outcome::Reject | Outcome::Error(_));
            scanner.extras.log.push(Logged { action, mode, matched, span, is_refused });
        }
        outcome
    }

    fn __error(_: &mut Scanner<'s, Self>, action: usize) -> Mismatch {
        match action {
            UNMATCHED => Mismatch::Unmatched,
            END => Mismatch::Unclosed,
            _ => Mismatch::ModeChange,
        }
    }
}

/// Extends the match to its closing delimiter, and returns whether there is one.
#[inline(never)]
fn extend<Id, Text: Contiguous + ?Sized>(
    scanner: &mut Scanner<'_, Token<'_, Id, Text>>,
    delimiter: &Delimiter,
) -> bool {
    let search = match delimiter {
        Delimiter::Nested { open, close } => delimited::nested(scanner, open, close),
        Delimiter::Fenced { tag_start, before, after } => {
            delimited::fenced(scanner, *tag_start, before, after)
        }
        Delimiter::RawString => delimited::raw_string(scanner),
        Delimiter::Heredoc { indentation } => {
            delimited::heredoc_for(scanner, matched_bytes(scanner), indentation)
        }
    };
    search.result().is_ok()
}

/// Returns `None` if finding the groups needs more text, or if a group fails its test.
#[inline(never)]
fn find<'l, Id, Text: Contiguous + ?Sized>(
    scanner: &mut Scanner<'_, Token<'l, Id, Text>>,
    start: usize,
    NamedGroups { tables, names, fits }: &'l NamedGroups,
) -> Option<Box<Found<'l>>> {
    let tables = tables.borrow();
    let mut registers = vec![ABSENT; tables.registers];
    let groups = Groups::find(scanner, start, &tables, &mut registers)?;
    let spans = (0..names.len()).map(|index| Some(groups.get(index)?.span));
    let all_fit = fits.iter().all(|&(index, test)| groups.bytes(index).is_none_or(test));
    all_fit.then(|| Box::new(Found { names, spans: spans.collect() }))
}

impl<'s, Id, Text: Contiguous + ?Sized + 's> Modal<'s> for Token<'_, Id, Text> {
    type Mode = Mode;
}

impl<Id, Text: ?Sized> Lend for Token<'_, Id, Text> {
    type At<'s> = Self;
}

impl<Id, Text: ?Sized> BorrowsNothing for Token<'_, Id, Text> {}

impl<Id, Text: ?Sized> Clone for Token<'_, Id, Text> {
    fn clone(&self) -> Self {
        Self { groups: self.groups.clone(), ..*self }
    }
}

impl<Id: PartialEq, Text: ?Sized> PartialEq for Token<'_, Id, Text> {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id() && self.groups == other.groups
    }
}

impl<Id: fmt::Debug, Text: ?Sized> fmt::Debug for Token<'_, Id, Text> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.id().fmt(out)?;
        let mut fields = out.debug_struct("");
        for (name, span) in self.groups() {
            fields.field(name, &span);
        }
        fields.finish()
    }
}
