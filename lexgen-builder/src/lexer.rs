//! A grammar that is ready to scan.

use std::fmt;
use std::io::Read;
use std::marker::PhantomData;

use lexgen_automata::{Compiled, Grammar, OwnedTables, RuleId};
use lexgen_runtime::source::Contiguous;
use lexgen_runtime::stream::{Buffered, Feed, Stream};
use lexgen_runtime::{__private as runtime, Scanner};

use crate::action::{Action, Logged, NamedGroups, Prepared};
use crate::{Token, Warning};

/// A compiled grammar, for sources of type `Text`. [`Builder::build`](crate::Builder::build) makes one.
///
/// Any number of scanners and threads can share it.
pub struct Lexer<Id, Text: ?Sized = str> {
    tables: OwnedTables,
    actions: Vec<Prepared<Id>>,
    table_bytes: usize,
    pub(crate) warnings: Vec<Warning>,
    text: PhantomData<fn(&Text)>,
}

/// The lexer for a grammar that has been compiled already. `actions` are in the order of their numbers.
pub fn from_compiled<Id, Text: ?Sized>(
    grammar: &Grammar,
    compiled: &Compiled,
    actions: impl IntoIterator<Item = Action<Id>>,
) -> Lexer<Id, Text> {
    let moves = compiled.tables.borrow().actions;
    let prepare = |(number, Action { effect, rule, delimiter, fits })| {
        let groups = rule.and_then(|rule: RuleId| {
            let tables = compiled.groups[rule.index()].clone()?;
            Some(Box::new(NamedGroups {
                tables,
                names: grammar.rules[rule.index()].groups.clone(),
                fits,
            }))
        });
        let is_plain = groups.is_none() && delimiter.is_none() && moves.then(number).is_none();
        Prepared { effect, is_plain, is_logged: false, groups, delimiter: delimiter.map(Box::new) }
    };
    let actions = actions.into_iter().enumerate().map(prepare).collect();
    let (tables, table_bytes) = (compiled.tables.clone(), compiled.size());
    Lexer { tables, actions, table_bytes, warnings: Vec::new(), text: PhantomData }
}

/// Makes the lexer's scanners record the actions with these numbers in the `log` of their extras.
pub fn log_actions<Id, Text: ?Sized>(
    mut lexer: Lexer<Id, Text>,
    is_wanted: impl Fn(usize) -> bool,
) -> Lexer<Id, Text> {
    for (_, action) in lexer.actions.iter_mut().enumerate().filter(|(number, _)| is_wanted(*number))
    {
        (action.is_logged, action.is_plain) = (true, false);
    }
    lexer
}

impl<Id, Text: ?Sized> Lexer<Id, Text> {
    /// Returns the likely mistakes in the grammar, such as a rule that can never win.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The size of the tables, which [`max_table_bytes`](crate::Builder::max_table_bytes) limits.
    pub fn table_bytes(&self) -> usize {
        self.table_bytes
    }
}

impl<Id, Text: Contiguous + ?Sized> Lexer<Id, Text> {
    /// Returns a scanner at the start of `source`. It is the same type as a derived lexer's, so it has
    /// [`spanned`](Scanner::spanned) and [`cursor`](Scanner::cursor), and works with [`snapshot`](crate::snapshot).
    ///
    /// ```
    /// use lexgen_builder::{Builder, Mismatch, Rule};
    ///
    /// let lexer = Builder::new().add(Rule::regex("word", "[a-z]+")).build()?;
    /// let mut scanner = lexer.scan("one?");
    /// assert_eq!(scanner.next().unwrap().unwrap().id(), &"word");
    /// assert_eq!(scanner.slice(), "one");
    /// assert_eq!(scanner.next().unwrap().unwrap_err(), Mismatch::Unmatched);
    /// # Ok::<(), lexgen_builder::Errors>(())
    /// ```
    pub fn scan<'l, 's>(&'l self, source: &'s Text) -> Scanner<'s, Token<'l, Id, Text>> {
        Scanner::with_extras(source, self.tables())
    }

    fn tables(&self) -> Tables<'_, Id> {
        Tables { automaton: self.tables.borrow(), actions: &self.actions, log: Vec::new() }
    }
}

impl<Id, Text: Buffered + ?Sized> Lexer<Id, Text> {
    /// Returns a [`Stream`], which lexes the bytes of a reader.
    pub fn stream<Reader: Read>(&self, reader: Reader) -> Stream<Token<'_, Id, Text>, Reader> {
        Stream::with_extras(reader, self.tables())
    }

    /// Returns a [`Feed`], which lexes the bytes that you push into it.
    pub fn feed(&self) -> Feed<Token<'_, Id, Text>> {
        Feed::with_extras(self.tables())
    }
}

impl<Id, Text: ?Sized> fmt::Debug for Lexer<Id, Text> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Lexer").finish_non_exhaustive()
    }
}

/// The extras of a [`Lexer`]'s scanners, by which they find its tables.
#[doc(hidden)]
pub struct Tables<'l, Id> {
    pub(crate) automaton: runtime::Tables<'l>,
    pub(crate) actions: &'l [Prepared<Id>],
    /// Only the command logs actions. For any other lexer this stays empty.
    pub log: Vec<Logged>,
}

impl<Id> Clone for Tables<'_, Id> {
    fn clone(&self) -> Self {
        Self { automaton: self.automaton, actions: self.actions, log: self.log.clone() }
    }
}

impl<Id> fmt::Debug for Tables<'_, Id> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Tables").finish_non_exhaustive()
    }
}
