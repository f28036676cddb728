//! The values of named fields, as far as they can be known without the user's code.

use std::fmt::Debug;
use std::ops::Range;
use std::str::FromStr;

use lexgen_automata::RuleId;
use lexgen_builder::__private::Fits;
use lexgen_codegen::Analysis;
use lexgen_codegen::syntax::Field;
use syn::Type;

use crate::terminal::quoted;

/// A group that has taken part.
pub struct Group<'a> {
    pub text: &'a [u8],
    pub span: Range<u64>,
}

/// How the groups of one rule are printed.
pub struct Fields {
    /// The groups that the rule reads.
    pub groups: Vec<String>,
    fields: Vec<Shown>,
}

struct Shown {
    name: String,
    group: Option<usize>,
    is_optional: bool,
    value: Value,
}

/// What a type makes of a group.
#[derive(Clone, Copy)]
struct Value {
    fits: fn(&[u8]) -> bool,
    debug: fn(&Group<'_>) -> String,
}

impl Fields {
    pub fn new(analysis: &Analysis, rule: RuleId) -> Self {
        let shown = |field: &Field| Shown {
            name: field.group(),
            group: analysis.group_of(rule, field),
            is_optional: field.is_optional(),
            value: Value::of(field),
        };
        let fields = analysis.definition.fields_of(analysis.rule(rule)).iter().map(shown).collect();
        Self { groups: analysis.grammar.rules[rule.index()].groups.clone(), fields }
    }

    /// What a derived `Debug` shows after the name of the variant.
    pub fn debug(&self, groups: &[Option<Group<'_>>]) -> String {
        let spell = |Shown { name, group, is_optional, value }: &Shown| match group
            .and_then(|group| groups[group].as_ref())
            .map(value.debug)
        {
            Some(value) if *is_optional => format!("{name}: Some({value})"),
            Some(value) => format!("{name}: {value}"),
            None => format!("{name}: None"),
        };
        let fields: Vec<String> = self.fields.iter().map(spell).collect();
        if fields.is_empty() { String::new() } else { format!(" {{ {} }}", fields.join(", ")) }
    }
}

/// What the rule's groups must be like for its fields and parameters to have values.
pub fn tests(analysis: &Analysis, rule: RuleId) -> Vec<Fits> {
    let fields = analysis.definition.readers_of(analysis.rule(rule));
    fields
        .filter_map(|field| Some((analysis.group_of(rule, field)?, Value::of(field).fits)))
        .collect()
}

impl Value {
    fn of(field: &Field) -> Self {
        let any = |debug| Self { fits: |_| true, debug };
        let name = match field.value_type() {
            Some(Type::Reference(to)) if matches!(*to.elem, Type::Slice(_)) => "[u8]".to_owned(),
            Some(Type::Reference(_)) => "String".to_owned(),
            Some(Type::Path(path)) => {
                path.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
            }
            _ => String::new(),
        };
        macro_rules! by_name {
            ($($known:ident)*) => {
                match &*name {
                    $(stringify!($known) => Self::parsed::<$known>(),)*
                    "[u8]" => any(|group| format!("{:?}", group.text)),
                    "Span" | "Range" => any(|group| format!("{:?}", group.span)),
                    _ => any(|group| format!("..{}", quoted(group.text))),
                }
            };
        }
        by_name!(String bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize)
    }

    fn parsed<Known: FromStr + Debug>() -> Self {
        Self {
            fits: |text| parse::<Known>(text).is_some(),
            debug: |group| {
                parse::<Known>(group.text).map(|value| format!("{value:?}")).unwrap_or_default()
            },
        }
    }
}

fn parse<Known: FromStr>(text: &[u8]) -> Option<Known> {
    std::str::from_utf8(text).ok()?.parse().ok()
}
