//! The code that gives fields and parameters the values of their groups.

use lexgen_automata::RuleId;
use lexgen_automata::groups::Groups;
use lexgen_tables::groups::Place;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::names::{local, scanner, shown_at};
use super::tables::{byte_array, ranges};
use crate::check::Analysis;
use crate::syntax::Field;

/// Defines the tables of each rule that reads groups.
pub(super) fn items(all: &[Option<Groups>]) -> TokenStream {
    let items = all.iter().enumerate().filter_map(|(rule, groups)| {
        let (tables, name) = (groups.as_ref()?.borrow(), tables_name(RuleId::new(rule)));
        let (cells, classes) = (format_ident!("{name}_CELLS"), format_ident!("{name}_CLASSES"));
        let arrays = [byte_array(&cells, tables.cells), byte_array(&classes, tables.classes)];
        let place = |Place { register, offset }| quote!(__lexgen::Place { register: #register, offset: #offset });
        let places = tables.places.iter().map(|ends| ends.map(place)).map(|ends| quote!([#(#ends),*]));
        let (ranges, registers) = (ranges(tables.ranges), tables.registers);
        Some(quote! {
            #(#arrays)*
            const #name: __lexgen::GroupTables<'static> = __lexgen::GroupTables {
                cells: &#cells,
                classes: &#classes,
                ranges: #ranges,
                places: &[#(#places),*],
                registers: #registers,
            };
        })
    });
    items.collect()
}

fn tables_name(rule: RuleId) -> Ident {
    format_ident!("__LEXGEN_GROUPS_{}", rule.0)
}

pub(super) fn of_rule(analysis: &Analysis, rule: RuleId) -> Option<&Groups> {
    analysis.compiled.as_ref()?.groups[rule.index()].as_ref()
}

/// The name of the variable that holds the value of the field with this index.
pub(super) fn variable(index: usize) -> Ident {
    format_ident!("__field{index}", span = Span::mixed_site())
}

/// Statements that bind each field's [`variable`] and each parameter, or return an error.
pub(super) fn bindings(analysis: &Analysis, rule: RuleId) -> TokenStream {
    let (written, scanner, name) = (analysis.rule(rule), scanner(), tables_name(rule));
    let (found, registers) = (local("__groups"), local("__registers"));
    let search = of_rule(analysis, rule).map(|groups| {
        let count = groups.borrow().registers;
        quote! {
            let mut #registers = [__lexgen::ABSENT; #count];
            let __lexgen::Some(#found) = __lexgen::Groups::find(#scanner, __start, &#name, &mut #registers) else {
                return __lexgen::Outcome::Reject;
            };
        }
    });
    let fields = analysis.definition.fields_of(written).iter().enumerate().map(|(index, field)| {
        let (variable, value) = (variable(index), value(analysis, rule, field));
        quote!(let #variable = #value;)
    });
    let parameters = written.parameters().iter().map(|field| {
        let (Field { name, mutability, .. }, value) = (field, value(analysis, rule, field));
        quote!(let #mutability #name = #value;)
    });
    quote!(#search #(#fields)* #(#parameters)*)
}

/// Statements that give each parameter its type, for code that is never run.
pub(super) fn placeholders(analysis: &Analysis, rule: RuleId) -> TokenStream {
    let lifetime = &analysis.generics.source;
    let text = quote!(<<Self as __lexgen::LexerTrait<#lifetime>>::Source as __lexgen::Source>::Slice<#lifetime>);
    let declare = |field: &Field| {
        let Field { name, mutability, written_type } = field;
        let of_type = match written_type {
            Some(written) => analysis.generics.in_impl(written),
            None if is_optional(analysis, rule, field) => quote!(__lexgen::Option<#text>),
            None => text.clone(),
        };
        quote!(let #mutability #name: #of_type = __lexgen::any_value();)
    };
    analysis.rule(rule).parameters().iter().map(declare).collect()
}

/// A parameter with no type is an `Option` if the rule can match without its group.
fn is_optional(analysis: &Analysis, rule: RuleId, field: &Field) -> bool {
    let may_be_absent =
        || Some(of_rule(analysis, rule)?.absent_in[analysis.group_of(rule, field)?].is_some());
    field.is_optional() || field.written_type.is_none() && may_be_absent() == Some(true)
}

fn value(analysis: &Analysis, rule: RuleId, field: &Field) -> TokenStream {
    let Some(index) = analysis.group_of(rule, field) else { return quote!(__lexgen::None) };
    let [found, group, value, cause] = ["__groups", "__group", "__value", "__cause"].map(local);
    let present = field.value_type().map_or(quote!(#group.text), |written| {
        let (lifetime, name, of_type) = (&analysis.generics.source, field.group(), analysis.generics.in_impl(written));
        let taken = quote_spanned!(shown_at(written.span())=> __lexgen::Field::<#of_type>::take(&#group));
        let fail = quote! {
            return (&&&__lexgen::failing::<_, <Self as __lexgen::LexerTrait<#lifetime>>::Error>(&#cause))
                .fail(#group.error(#name, #cause))
        };
        quote! {
            match #taken {
                __lexgen::Ok(#value) => #value,
                __lexgen::Err(__lexgen::Unfit::Bytes(#cause)) => #fail,
                __lexgen::Err(__lexgen::Unfit::Value(#cause)) => #fail,
            }
        }
    });
    let (present, absent) = if is_optional(analysis, rule, field) {
        (quote!(__lexgen::Some(#present)), quote!(__lexgen::None))
    } else {
        (present, quote!(return __lexgen::Outcome::Reject))
    };
    quote! {
        match #found.get(#index) {
            __lexgen::Some(#group) => #present,
            __lexgen::None => #absent,
        }
    }
}

/// Imports the traits that the code for fields needs, if any rule reads a group.
pub(super) fn imports(analysis: &Analysis) -> Option<TokenStream> {
    analysis.grammar.rules.iter().any(|rule| !rule.groups.is_empty()).then(|| {
        quote!(use __lexgen::{AnyField as _, FailsPlainly as _, FailsWithCause as _, FailsWithField as _};)
    })
}

/// Emits `__HOLDS_SPANS` and `__shift_spans`, which let a `TokenList` update `Span` fields after an edit.
pub(super) fn span_items(analysis: &Analysis) -> Option<TokenStream> {
    let definition = &analysis.definition;
    let [token, value, distance] = ["__token", "__value", "__distance"].map(local);
    let (mut are_spans, mut shifts) = (Vec::new(), Vec::new());
    for rules in definition.rules.chunk_by(|a, b| a.owner == b.owner) {
        for field in definition.fields_of(&rules[0]) {
            let variant = &definition.variants[rules[0].owner.variant()?.0].name;
            let (name, of_type) = (&field.name, analysis.generics.in_impl(field.value_type()?));
            let pattern =
                if field.is_optional() { quote!(__lexgen::Some(#value)) } else { quote!(#value) };
            are_spans.push(quote!(__lexgen::Field::<#of_type>::IS_SPAN));
            shifts.push(quote! {
                if let __lexgen::Some(Self::#variant { #name: #pattern, .. }) = __lexgen::Some(&mut *#token) {
                    __lexgen::Field::<#of_type>::shift(#value, #distance);
                }
            });
        }
    }
    (!shifts.is_empty()).then(|| {
        quote! {
            const __HOLDS_SPANS: __lexgen::bool = #(#are_spans)||*;

            #[inline]
            fn __shift_spans(#token: &mut Self, #distance: __lexgen::usize) {
                #(#shifts)*
            }
        }
    })
}
