//! The two derives, and every way in which they differ. No other file asks which of them it serves.

use lexgen_automata::model::Habits;

/// Which derive an enum is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]`
    Native,
    /// `#[derive(Logos)]`: where the two differ, a grammar means what it means to logos.
    Logos {
        /// The `debug` feature is on.
        debug: bool,
    },
}

/// The names that a dialect uses, and which behaviours of logos it copies.
#[derive(Clone, Copy, Debug)]
#[allow(clippy::struct_excessive_bools)]
pub struct Conventions {
    /// The attribute that holds the settings.
    pub attribute: &'static str,
    /// The package that generated code refers to.
    pub package: &'static str,
    /// The name of that crate, unless the manifest gives another.
    pub usual_name: &'static str,
    /// That crate's hidden module. The drop-in must call it `internal`, because crates that re-export
    /// logos item by item re-export that name.
    pub private_module: &'static str,
    /// What `Debug` calls a scanner, if not `Scanner`.
    pub scanner_name: Option<&'static str>,
    /// Whether the derive gives warnings. The drop-in gives none, so that builds with `-D warnings` keep passing.
    pub warns: bool,
    /// `export_dir` writes its graphs.
    pub exports: bool,
    /// A `#[token]` or `#[regex]` on the enum is ignored. So is a `#[logos(…)]` on a variant, unless it starts
    /// with one of our options.
    pub ignores_misplaced_attributes: bool,
    /// The derive recognizes `#[error]` from logos 0.12, in order to refuse it with advice.
    pub knows_error_variants: bool,
    /// The differences in what a rule means.
    pub habits: Habits,
    /// Byte strings or a `source` can imply a source of bytes, as in logos 0.14 and 0.15.
    pub implies_bytes: bool,
    /// In `type T = …`, every lifetime is that of the source.
    pub replaces_all_lifetimes: bool,
    /// A callback behaves as if its text were pasted into the generated code, as logos does it. So no lint on
    /// closures fires, and the callback `*f` means `*f(scanner)` and not `(*f)(scanner)`.
    pub pastes_callbacks: bool,
}

impl Dialect {
    /// The name of the attribute that holds the settings.
    pub const fn attribute(self) -> &'static str {
        self.conventions().attribute
    }

    /// The dialect's names and behaviours.
    pub const fn conventions(self) -> Conventions {
        let logos = matches!(self, Self::Logos { .. });
        Conventions {
            attribute: if logos { "logos" } else { "lexer" },
            package: if logos { "lexgen-logos" } else { "lexgen-runtime" },
            usual_name: if logos { "logos" } else { "lexgen_runtime" },
            private_module: if logos { "internal" } else { "__private" },
            scanner_name: if logos { Some("Lexer") } else { None },
            warns: !logos,
            exports: !matches!(self, Self::Logos { debug: false }),
            ignores_misplaced_attributes: logos,
            knows_error_variants: logos,
            habits: Habits {
                ignores_laziness: logos,
                ignores_case_of_skips: logos,
                has_older_ascii_case: logos,
                is_lenient: logos,
            },
            implies_bytes: logos,
            replaces_all_lifetimes: logos,
            pastes_callbacks: logos,
        }
    }
}
