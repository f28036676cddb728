//! The tables as Rust items.

use lexgen_tables::{
    Actions, ByteRange, Decoder, Layout, Mode, Move, Preceding, RunGroup, Stretches, Tables, Words,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// Emits `$value` as a struct literal. Every field must be listed, so that a new field cannot be forgotten.
macro_rules! fields {
    ($value:expr, $name:ident { $($field:ident),* $(; $($other:ident: $tokens:expr),*)? }) => {{
        let $name { $($field,)* $($($other: _,)*)? } = $value;
        $($(let $other = $tokens;)*)?
        let names = [$(stringify!($field),)* $($(stringify!($other),)*)?].map(|name| quote::format_ident!("{name}"));
        let values = [$(quote::ToTokens::to_token_stream(&$field),)* $($($other,)*)?];
        quote!(__lexgen::$name { #(#names: #values),* })
    }};
}

/// Defines `__LEXGEN_TABLES` and its handle `__LexgenGrammar`.
///
/// Each large array is a single byte-string literal, because the compiler reads those quickly. It is a
/// `static`, so that the program has only one copy. Everything else is a `const`, which the compiler can
/// fold into the token loop.
pub(super) fn items(tables: &Tables<'_>) -> TokenStream {
    let arrays = [("__LEXGEN_CELLS", tables.cells), ("__LEXGEN_BYTES", tables.bytes)];
    let arrays = arrays.map(|(name, bytes)| byte_array(&quote::format_ident!("{name}"), bytes));
    let ranges = ranges(tables.ranges);
    let modes = tables.modes.iter().map(mode);
    let (layout, actions) = (layout(&tables.layout), actions(&tables.actions));
    quote! {
        #(#arrays)*
        const __LEXGEN_TABLES: __lexgen::Tables<'static> = __lexgen::Tables {
            layout: #layout,
            cells: &__LEXGEN_CELLS,
            bytes: &__LEXGEN_BYTES,
            ranges: #ranges,
            modes: &[#(#modes),*],
            actions: #actions,
        };

        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct __LexgenGrammar;

        #[automatically_derived]
        impl __lexgen::Grammar for __LexgenGrammar {
            #[inline(always)]
            fn tables(&self) -> &__lexgen::Tables<'_> {
                &__LEXGEN_TABLES
            }
        }
    }
}

pub(super) fn byte_array(name: &Ident, bytes: &[u8]) -> TokenStream {
    let (literal, length) = (Literal::byte_string(bytes), bytes.len());
    quote!(static #name: [__lexgen::u8; #length] = *#literal;)
}

pub(super) fn ranges(ranges: &[ByteRange]) -> TokenStream {
    let (firsts, lasts): (Vec<u8>, Vec<u8>) = ranges.iter().map(ByteRange::bounds).unzip();
    quote!(&[#(__lexgen::ByteRange::new(#firsts, #lasts)),*])
}

fn layout(layout: &Layout) -> TokenStream {
    let groups = layout.run_groups.map(|group| {
        let pair = group.pair.map(|[first, second]| quote!([#first, #second]));
        fields!(group, RunGroup { first, end, ranges, is_long; pair: optional(pair) })
    });
    let decoder = layout
        .decoder
        .map(|decoder| fields!(decoder, Decoder { symbols, column, leaves, leaf_count, root }));
    let preceding = layout.preceding.map(|Preceding { characters, bytes }| {
        let [characters, bytes] =
            [characters, bytes].map(|own| fields!(own, Stretches { offset, count }));
        quote!(__lexgen::Preceding { characters: #characters, bytes: #bytes })
    });
    fields!(layout, Layout {
        wide, utf8, sparse, choices, steps_back, peeks, runs, fail, stops, lasts, run_rows, run_ends, has_twins,
        run_ranges, blank_ranges, word_ranges, overshoot_rows, overshoot_states, searches, remembers_lookaheads,
        looks_around, looks_behind, has_end_rules, fingerprint;
        preceding: optional(preceding),
        run_groups: quote!([#(#groups),*]),
        word_character: optional(layout.word_character),
        decoder: optional(decoder)
    })
}

fn mode(mode: &Mode) -> TokenStream {
    let words = fields!(
        mode.words,
        Words {
            ranges,
            exits,
            keys,
            values,
            displacements,
            bucket_mask,
            slot_mask,
            seed,
            is_direct,
            has_conditions,
            fold,
            miss,
            rows
        }
    );
    fields!(mode, Mode {
        entry, end_entry, first, blanks, by_previous;
        words: words,
        kept_blanks: optional(mode.kept_blanks),
        fallback: optional(mode.fallback)
    })
}

fn actions(actions: &Actions<'_>) -> TokenStream {
    let spell = |change| match change {
        Move::Push(mode) => quote!(__lexgen::Move::Push(#mode)),
        Move::Switch(mode) => quote!(__lexgen::Move::Switch(#mode)),
        Move::Pop => quote!(__lexgen::Move::Pop),
        Move::Nest => quote!(__lexgen::Move::Nest),
        Move::Unnest => quote!(__lexgen::Move::Unnest),
    };
    let moves = actions.moves.iter().map(|change| optional(change.map(spell)));
    fields!(actions, Actions {
        until_match, falls_back_by_pop, first_piece, pieces, first_move, mode_depth;
        unmatched: optional(actions.unmatched),
        eof: optional(actions.eof),
        moves: quote!(&[#(#moves),*])
    })
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(__lexgen::None), |value| quote!(__lexgen::Some(#value)))
}
