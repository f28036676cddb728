//! Lays out attributes and comments as `rustfmt` leaves them by default.

const LINE_WIDTH: usize = 100;
/// `rustfmt` breaks an attribute whose arguments are together wider than this.
const ARGUMENTS_WIDTH: usize = 70;
/// If none is wider than this, it fills lines with plain names.
const SHORT_NAME_WIDTH: usize = 10;
pub const INDENT: &str = "    ";

/// The lines of `#[name(arguments)]`. `name` may be `lexer(skip`, with a parenthesis of its own.
pub fn attribute(indent: &str, name: &str, arguments: &[String]) -> Vec<String> {
    let (joined, end) = (arguments.join(", "), if name.contains('(') { "))]" } else { ")]" });
    let line = format!("{indent}#[{name}({joined}{end}");
    let fits =
        line.len() <= LINE_WIDTH && (arguments.len() == 1 || joined.len() <= ARGUMENTS_WIDTH);
    if fits || line.len() <= LINE_WIDTH && arguments.iter().any(|argument| is_opaque(argument)) {
        return vec![line];
    }
    let is_short_name = |argument: &String| {
        argument.len() <= SHORT_NAME_WIDTH && argument.chars().all(char::is_alphanumeric)
    };
    let (inner, last) = (format!("{indent}{INDENT}"), arguments.len() - 1);
    let items = arguments
        .iter()
        .enumerate()
        .map(|(at, item)| item.clone() + if at < last { "," } else { "" });
    let lines = if arguments.iter().all(is_short_name) {
        filled(&inner, items, LINE_WIDTH - 1)
    } else {
        items.map(|item| format!("{inner}{item}")).collect()
    };
    [format!("{indent}#[{name}(")]
        .into_iter()
        .chain(lines)
        .chain([format!("{indent}{end}")])
        .collect()
}

/// One `#[lexer(…)]` around these lines. The last is an option, whose comma `rustfmt` might remove.
pub fn lexer_options(lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = ["#[lexer(".to_owned()].into_iter().chain(lines).collect();
    lines.last_mut().and_then(String::pop);
    lines.push(")]".to_owned());
    lines
}

/// Whether the argument is a closure or has a name as its value. `rustfmt` leaves such an attribute alone.
fn is_opaque(argument: &str) -> bool {
    let has_name = |(_, value): (_, &str)| !value.starts_with(|c: char| c.is_ascii_digit());
    !argument.ends_with(['"', '#'])
        && (argument.starts_with('|') || argument.split_once(" = ").is_some_and(has_name))
}

/// The lines of a comment, whose text has no line break.
pub fn comment(indent: &str, text: &str) -> Vec<String> {
    filled(&format!("{indent}// "), text.split(' ').map(str::to_owned), LINE_WIDTH)
}

fn filled(start: &str, words: impl Iterator<Item = String>, most: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.filter(|word| !word.is_empty()) {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= most => *line = format!("{line} {word}"),
            _ => lines.push(format!("{start}{word}")),
        }
    }
    lines
}
