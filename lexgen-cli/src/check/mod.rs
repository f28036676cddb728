//! `lexgen check`

mod advice;
mod blame;
mod fast_paths;
mod files;
mod json;
mod keyword;
mod mode;
mod report;
pub mod traps;

use std::io::{self, Write};
use std::path::Path;

use crate::args::{Check, ReportFormat};
use crate::failure::{Failure, Status};
use crate::grammar::{Analyzed, File, Found, Level, Message, refusal};
use crate::terminal::{self, Output, count};
use report::Report;

/// The result for one enum, or for a file that gives none.
struct Checked {
    enum_path: Option<String>,
    messages: Vec<Message>,
    /// `None` if there are errors.
    report: Option<Report>,
}

struct Checker<'a> {
    args: &'a Check,
    out: &'a mut Output,
    /// Whether there may be several files, so that each report must name its own.
    names_files: bool,
    results: usize,
    reports: usize,
    warnings: usize,
}

pub fn check(args: &Check, out: &mut Output) -> Result<Status, Failure> {
    let names_files = args.paths.len() > 1 || args.paths.iter().any(|path| path.is_dir());
    let mut checker = Checker { args, out, names_files, results: 0, reports: 0, warnings: 0 };
    for path in &args.paths {
        if path != Path::new("-") && path.is_dir() {
            checker.folder(path)?;
        } else {
            checker.file(path, true)?;
        }
    }
    let is_denied = args.deny_warnings && checker.warnings > 0;
    if is_denied && args.format == ReportFormat::Text {
        let warnings = count(checker.warnings, "warning");
        terminal::error(&format!("{warnings}, and `--deny-warnings` allows none"), None);
    }
    Ok(match (checker.reports < checker.results, is_denied) {
        (true, _) => Status::Misuse,
        (false, true) => Status::Mismatch,
        (false, false) => Status::Clean,
    })
}

impl Checker<'_> {
    fn folder(&mut self, folder: &Path) -> io::Result<()> {
        let results_before = self.results;
        for path in files::search(folder) {
            match path {
                Ok(path) => self.file(&path, false)?,
                Err(failure) => self.unreadable(folder, failure)?,
            }
        }
        // A check that finds nothing to check must not pass in CI.
        if self.results == results_before {
            let wanted = self.args.choice.name.as_ref().map(|name| format!(" `{name}`"));
            let (name, wanted) = (files::name_of(folder), wanted.unwrap_or_default());
            let problem =
                format!("no file in {name} has an enum{wanted} that derives `Lexer` or `Logos`");
            self.unreadable(
                folder,
                Failure::new(problem, "hidden folders and `target` are not searched"),
            )?;
        }
        Ok(())
    }

    /// A file that was found in a folder need not have a grammar, but one that `is_named` must.
    fn file(&mut self, path: &Path, is_named: bool) -> io::Result<()> {
        // Without this, the text of every file so far would be kept for its spans.
        proc_macro2::extra::invalidate_current_thread_spans();
        let mut file = match files::open(path, &self.args.choice) {
            Ok(file) => file,
            Err(failure) => return self.unreadable(path, failure),
        };
        if let Err(error) = file.parse() {
            return self.print(&file, &Checked::failed(error));
        }
        let name = self.args.choice.name.as_deref();
        match file.require_grammar().and_then(|()| Ok(file.candidates(name)?)) {
            Ok(enums) => enums
                .into_iter()
                .try_for_each(|found| self.print(&file, &Checked::of(&file, found))),
            Err(error) if is_named => self.print(&file, &Checked::failed(error)),
            Err(_) => Ok(()),
        }
    }

    fn unreadable(&mut self, path: &Path, failure: Failure) -> io::Result<()> {
        let file = File::new(files::name_of(path), String::new(), &[]);
        self.print(&file, &Checked::failed(failure.into()))
    }

    fn print(&mut self, file: &File, checked: &Checked) -> io::Result<()> {
        match self.args.format {
            ReportFormat::Text => self.print_text(file, checked)?,
            ReportFormat::Json => json::write(file, checked, self.out)?,
        }
        self.results += 1;
        self.reports += usize::from(checked.report.is_some());
        self.warnings += checked.messages.iter().filter(|one| one.level == Level::Warning).count();
        Ok(())
    }

    fn print_text(&mut self, file: &File, checked: &Checked) -> io::Result<()> {
        file.show_all(&checked.messages);
        let Some(enum_path) = &checked.enum_path else { return Ok(()) };
        let Some(report) = &checked.report else {
            refusal(enum_path, &checked.messages).report();
            return Ok(());
        };
        if self.reports > 0 {
            writeln!(self.out)?;
        }
        if self.names_files {
            self.out.heading(&format!("==> {} <==", file.name))?;
        }
        report.write(enum_path, self.args.all_modes, self.out)?;
        // Messages go to standard error, and must not overtake the report before them.
        self.out.flush()?;
        for note in &report.advice {
            terminal::blank_line();
            file.show_without_gap(note);
        }
        Ok(())
    }
}

impl Checked {
    fn of(file: &File, found: &Found) -> Self {
        let Analyzed { remarks, diagnostics, grammar } = file.analyze(found);
        let traps = grammar.as_ref().map(traps::warnings).unwrap_or_default();
        Self {
            enum_path: Some(found.path.clone()),
            messages: [remarks, diagnostics, traps].concat(),
            report: grammar.as_ref().map(Report::of),
        }
    }

    fn failed(error: Message) -> Self {
        Self { enum_path: None, messages: vec![error], report: None }
    }
}
