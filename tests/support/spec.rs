//! A grammar as plain data, which both the front end and the naive scanner can read.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

/// What a scanner yields: the index of a rule, or `None` for an error, and its span.
pub type Lexeme = (Option<usize>, Range<usize>);

pub const MODE_DEPTH: usize = 3;

#[derive(Clone, Debug, Default)]
#[allow(clippy::struct_excessive_bools)]
pub struct Spec {
    pub rules: Vec<RuleSpec>,
    /// 0 for a grammar that declares none.
    pub modes: usize,
    /// Pairs of a mode and a mode that it includes.
    pub includes: Vec<(usize, usize)>,
    /// Pairs of a mode and the mode that it falls back to.
    pub fallbacks: Vec<(usize, usize)>,
    /// The modes that fall back by a pop.
    pub popping: Vec<usize>,
    pub first_rule_wins: bool,
    /// The `unmatched` variant says `until_match`.
    pub until_match: bool,
    /// The rules' variants are followed by one for `unmatched` and one for `eof`.
    pub special: bool,
    /// The source is `[u8]`.
    pub bytes: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    #[default]
    Regex,
    Token,
    Skip,
    Reject,
    More,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Case {
    #[default]
    Sensitive,
    Ignored,
    AsciiIgnored,
}

#[derive(Clone, Copy, Debug)]
pub enum Then {
    Push(usize),
    Pop,
    Switch(usize),
    Nest,
    Unnest,
}

#[derive(Clone, Debug, Default)]
#[allow(clippy::struct_excessive_bools)]
pub struct RuleSpec {
    pub kind: Kind,
    pub pattern: String,
    pub priority: usize,
    /// The rule states no priority.
    pub default_priority: bool,
    pub case: Case,
    /// The pattern, which is ASCII, is written as `b"…"`.
    pub byte_string: bool,
    /// The pattern is written as a subpattern, which the rule refers to.
    pub as_subpattern: bool,
    /// An option such as `also` or `not_followed_by`, and its pattern.
    pub conditions: Vec<(&'static str, String)>,
    /// Empty for the first mode alone.
    pub modes: Vec<usize>,
    pub then: Option<Then>,
    /// A skip is written as a variant with the callback `skip`.
    pub on_variant: bool,
}

impl Spec {
    /// Tokens, then regexes, then skips; an earlier rule has the higher priority.
    pub fn of(tokens: &[&str], regexes: &[&str], skips: &[&str]) -> Self {
        let groups = [(Kind::Token, tokens), (Kind::Regex, regexes), (Kind::Skip, skips)];
        let rules = groups
            .into_iter()
            .flat_map(|(kind, patterns)| patterns.iter().map(move |pattern| (kind, pattern)));
        let rules = rules.enumerate().map(|(index, (kind, pattern))| RuleSpec {
            kind,
            pattern: (*pattern).to_owned(),
            priority: 1_000_000 - index,
            ..RuleSpec::default()
        });
        Self { rules: rules.collect(), ..Self::default() }
    }

    /// The change of mode where no rule of `mode` matches.
    pub fn fallback(&self, mode: usize) -> Option<Then> {
        let switch = self.fallbacks.iter().find(|pair| pair.0 == mode);
        switch
            .map(|pair| Then::Switch(pair.1))
            .or(self.popping.contains(&mode).then_some(Then::Pop))
    }

    fn declaration(&self, mode: usize) -> String {
        let options =
            [("include", &self.includes), ("fallback", &self.fallbacks)].map(|(name, pairs)| {
                let own = pairs.iter().filter(|pair| pair.0 == mode);
                own.map(|(_, other)| format!("{name} = M{other},")).collect::<Vec<_>>().concat()
            });
        let pop = if self.popping.contains(&mode) { "fallback = pop" } else { "" };
        format!("M{mode}({}{pop})", options.concat())
    }
}

/// The enum that a user would write. Rule `i` is on the variant `Ri`.
impl Display for Spec {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(out, "#[lexer(utf8 = {})]", !self.bytes)?;
        if self.first_rule_wins {
            writeln!(out, "#[lexer(first_rule_wins)]")?;
        }
        if self.modes > 0 {
            writeln!(
                out,
                "#[lexer(modes({}), limits(mode_depth = {MODE_DEPTH}))]",
                (0..self.modes).map(|mode| self.declaration(mode)).collect::<Vec<_>>().join(", ")
            )?;
        }
        let written =
            || self.rules.iter().enumerate().map(|(index, rule)| (index, Written(index, rule)));
        for (index, rule) in written() {
            if rule.1.as_subpattern {
                writeln!(out, "#[lexer(subpattern p{index} = {})]", rule.1.literal())?;
            }
            if rule.1.kind == Kind::Skip && !rule.1.on_variant {
                writeln!(out, "#[lexer(skip({rule}))]")?;
            } else if rule.1.kind == Kind::Reject {
                writeln!(out, "#[lexer(reject({rule}))]")?;
            } else if rule.1.kind == Kind::More {
                writeln!(out, "#[lexer(more({rule}))]")?;
            }
        }
        writeln!(out, "enum Token {{")?;
        for (index, rule) in written() {
            match rule.1.kind {
                Kind::Regex => writeln!(out, "    #[regex({rule})] R{index},")?,
                Kind::Token => writeln!(out, "    #[token({rule})] R{index},")?,
                Kind::Skip if rule.1.on_variant => {
                    writeln!(out, "    #[regex({rule}, callback = logos::skip)] R{index},")?;
                }
                Kind::Skip | Kind::Reject | Kind::More => writeln!(out, "    R{index},")?,
            }
        }
        if self.special {
            let flag = if self.until_match { "(until_match)" } else { "" };
            writeln!(out, "    #[lexer(unmatched{flag})] Unmatched, #[lexer(eof)] Eof,")?;
        }
        write!(out, "}}")
    }
}

impl RuleSpec {
    pub fn is_for_end(&self) -> bool {
        self.kind != Kind::Token && matches!(&*self.pattern, r"\z" | "$")
    }

    /// Whether the rule is written on its variant, and not on the enum.
    pub fn is_on_variant(&self) -> bool {
        matches!(self.kind, Kind::Regex | Kind::Token) || self.kind == Kind::Skip && self.on_variant
    }

    fn literal(&self) -> String {
        if self.byte_string {
            format!("b\"{}\"", self.pattern.as_bytes().escape_ascii())
        } else {
            format!("{:?}", self.pattern)
        }
    }
}

/// The inside of the attribute of the rule with this index.
struct Written<'a>(usize, &'a RuleSpec);

impl Display for Written<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self(index, rule) = self;
        if rule.as_subpattern {
            write!(out, "\"(?&p{index})\"")?;
        } else {
            write!(out, "{}", rule.literal())?;
        }
        if !rule.default_priority {
            write!(out, ", priority = {}", rule.priority)?;
        }
        match rule.case {
            Case::Sensitive => {}
            Case::Ignored => write!(out, ", ignore(case)")?,
            Case::AsciiIgnored => write!(out, ", ignore(ascii_case)")?,
        }
        for (option, pattern) in &rule.conditions {
            write!(out, ", {option} = {pattern:?}")?;
        }
        if !rule.modes.is_empty() {
            write!(out, ", mode = [{}]", mode_names(rule.modes.iter().copied()))?;
        }
        match rule.then {
            Some(Then::Push(mode)) => write!(out, ", then = push(M{mode})"),
            Some(Then::Switch(mode)) => write!(out, ", then = switch(M{mode})"),
            Some(Then::Pop) => write!(out, ", then = pop"),
            Some(Then::Nest) => write!(out, ", then = nest"),
            Some(Then::Unnest) => write!(out, ", then = unnest"),
            None => Ok(()),
        }
    }
}

fn mode_names(modes: impl Iterator<Item = usize>) -> String {
    modes.map(|mode| format!("M{mode}")).collect::<Vec<_>>().join(", ")
}
