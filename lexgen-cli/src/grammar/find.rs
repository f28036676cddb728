//! Finds the enums that derive a lexer, wherever they are in a file.

use std::collections::BTreeMap;
use std::ops::Range;

use lexgen_codegen::Dialect;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, DeriveInput, Ident, ItemEnum, ItemFn, Path, UseTree};

use super::cfg::{Config, Guarded, Predicate, split};

/// An enum that derives `Lexer` or `Logos`.
pub struct Found {
    pub item: ItemEnum,
    /// The names of the modules and functions around it, and its own, joined by `::`.
    pub path: String,
    pub dialect: Dialect,
    /// The derive as it is written.
    pub derive: Path,
    /// What must hold for the enum to exist and to have the derive.
    pub own_conditions: Vec<Predicate>,
    outer_conditions: Vec<Predicate>,
}

/// A `use` of one of the derives.
pub struct Import {
    /// The first segment of its path.
    pub root: Ident,
    pub name: Ident,
    dialect: Dialect,
    /// The bytes of the whole item.
    pub item: Range<usize>,
}

/// A file's functions by name, without methods. The value is `None` for a name that several have, and
/// for a function inside another.
pub type Functions = BTreeMap<String, Option<ItemFn>>;

/// What a file holds.
#[derive(Default)]
pub struct Contents {
    pub enums: Vec<Found>,
    pub imports: Vec<Import>,
    pub functions: Functions,
}

impl Contents {
    pub fn of(file: &syn::File) -> Self {
        let mut search = Search::default();
        search.visit_file(file);
        let mut contents = search.contents;
        let found = search.enums.into_iter().filter_map(|(item, path, outer_conditions)| {
            let attributes = Guarded::all(&item.attrs);
            let (derive, dialect, mut own_conditions) = attributes.iter().find_map(|guarded| {
                let derives = split(guarded.arguments("derive")?);
                derives.into_iter().filter_map(|derive| syn::parse2(derive).ok()).find_map(|path| {
                    let dialect = dialect_of(&path, &contents.imports)?;
                    Some((path, dialect, guarded.guards.clone()))
                })
            })?;
            own_conditions.extend(attributes.iter().filter_map(Guarded::condition));
            let item = item.clone();
            Some(Found { item, path, dialect, derive, own_conditions, outer_conditions })
        });
        contents.enums = found.collect();
        contents
    }
}

fn dialect_named(name: &Ident) -> Option<Dialect> {
    (name == "Lexer")
        .then_some(Dialect::Native)
        .or((name == "Logos").then_some(Dialect::Logos { debug: false }))
}

fn dialect_of(derive: &Path, imports: &[Import]) -> Option<Dialect> {
    let name = &derive.segments.last()?.ident;
    dialect_named(name).or_else(|| Some(imports.iter().find(|used| used.name == *name)?.dialect))
}

impl Found {
    pub fn conditions(&self) -> Vec<Predicate> {
        [&self.outer_conditions[..], &self.own_conditions].concat()
    }

    /// Whether only the derive gives the attribute a meaning.
    pub fn is_helper(&self, attribute: &Attribute) -> bool {
        let is = |name| attribute.path().is_ident(name);
        let is_bare = attribute.meta.require_path_only().is_ok();
        ["token", "regex", self.dialect.attribute()].into_iter().any(is)
            || self.dialect != Dialect::Native
                && (is("extras") || is_bare && (is("error") || is("end")))
    }

    /// The enum without the variants that `config` turns off.
    pub fn configured(&self, config: &mut Config) -> ItemEnum {
        let is_on = |variant: &&syn::Variant| {
            let attributes = Guarded::all(&variant.attrs);
            config.all_hold(&attributes.iter().filter_map(Guarded::condition).collect::<Vec<_>>())
        };
        let variants = self.item.variants.iter().filter(is_on).cloned().collect();
        ItemEnum { variants, ..self.item.clone() }
    }

    /// The enum as the compiler would hand it to the derive.
    pub fn derive_input(&self, config: &mut Config) -> DeriveInput {
        let mut item = self.configured(config);
        let of_variants = item.variants.iter_mut().map(|variant| &mut variant.attrs);
        for attributes in of_variants.chain([&mut item.attrs]) {
            let applies = |guarded: &Guarded| {
                // An option that bears on no rule is not worth a note.
                if self.is_helper(&guarded.attribute) {
                    config.all_hold(&guarded.guards)
                } else {
                    config.clone().all_hold(&guarded.guards)
                }
            };
            let kept = Guarded::all(attributes).into_iter().filter(applies);
            *attributes = kept.map(|guarded| guarded.attribute).collect();
        }
        item.into()
    }
}

#[derive(Default)]
struct Search<'file> {
    contents: Contents,
    enums: Vec<(&'file ItemEnum, String, Vec<Predicate>)>,
    scope: Vec<String>,
    conditions: Vec<Predicate>,
    is_in_function: bool,
}

impl Search<'_> {
    fn within(&mut self, name: &Ident, attributes: &[Attribute], search: impl FnOnce(&mut Self)) {
        let outer = self.conditions.len();
        self.conditions.extend(Guarded::all(attributes).iter().filter_map(Guarded::condition));
        self.scope.push(name.unraw().to_string());
        search(self);
        self.scope.pop();
        self.conditions.truncate(outer);
    }

    fn note_imports(&mut self, tree: &UseTree, root: Option<&Ident>, item: &Range<usize>) {
        let (original, name) = match tree {
            UseTree::Path(path) => {
                return self.note_imports(&path.tree, root.or(Some(&path.ident)), item);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.note_imports(tree, root, item));
            }
            UseTree::Glob(_) => return,
            UseTree::Name(name) => (&name.ident, &name.ident),
            UseTree::Rename(renamed) => (&renamed.ident, &renamed.rename),
        };
        if let (Some(root), Some(dialect)) = (root, dialect_named(original)) {
            let (root, name, item) = (root.clone(), name.clone(), item.clone());
            self.contents.imports.push(Import { root, name, dialect, item });
        }
    }
}

impl<'file> Visit<'file> for Search<'file> {
    fn visit_item_enum(&mut self, item: &'file ItemEnum) {
        let path = [&self.scope[..], &[item.ident.unraw().to_string()]].concat().join("::");
        self.enums.push((item, path, self.conditions.clone()));
    }

    fn visit_item_mod(&mut self, item: &'file syn::ItemMod) {
        self.within(&item.ident, &item.attrs, |search| visit::visit_item_mod(search, item));
    }

    fn visit_item_fn(&mut self, item: &'file ItemFn) {
        // A function inside another is not copied, or deep nesting would take quadratic room.
        let was_in_function = std::mem::replace(&mut self.is_in_function, true);
        let function = (!was_in_function).then(|| item.clone());
        let by_name = self.contents.functions.entry(item.sig.ident.to_string());
        by_name.and_modify(|ambiguous| *ambiguous = None).or_insert(function);
        self.within(&item.sig.ident, &item.attrs, |search| visit::visit_item_fn(search, item));
        self.is_in_function = was_in_function;
    }

    fn visit_item_use(&mut self, item: &'file syn::ItemUse) {
        self.note_imports(&item.tree, None, &item.span().byte_range());
    }
}
