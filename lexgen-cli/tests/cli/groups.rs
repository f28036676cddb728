use lexgen_runtime::{Lexer, snapshot};

use crate::Folder;

#[allow(dead_code)]
#[path = "grammars/sizes.rs"]
mod sizes;

#[test]
fn run_shows_fields_as_the_derive_does() {
    let (folder, random) = (Folder::new(), &mut fastrand::Rng::with_seed(1));
    let pieces = ["1", "07", "300", "é", "kb", "=", " ", "\n", "#", "\""];
    let text = (0..60_000).map(|_| pieces[random.usize(..pieces.len())]).collect::<String>() + "\n";
    let printed = folder.pipe("run sizes.rs", &text).out;
    assert!(printed == snapshot(sizes::Token::lexer(&text)));
    assert!(
        ["unit: Some(", "unit: None", "key: 7", "Err(()) \"300\""]
            .iter()
            .all(|part| printed.contains(part))
    );
}

#[test]
fn json_has_the_groups_that_are_read() {
    assert_eq!(
        Folder::new().pipe("run sizes.rs --format json", " 12 #a").clean(),
        r##"{"token":"Size","text":"12","start":1,"end":3,"line":1,"column":2,"groups":{"n":{"text":"12","start":1,"end":3},"unit":null}}
{"token":"Tag","text":"#a","start":4,"end":6,"line":1,"column":5}
"##
    );
}

#[test]
fn a_value_of_the_users_own_type_is_shown_by_its_text() {
    let folder = Folder::with_grammar("", r#"#[regex("@(?<host>.+)\n")] At { host: IpAddr }"#);
    assert_eq!(
        folder.pipe("run g.rs", "@::1").clean(),
        "1:1 0..5 At { host: ..\"::1\" } \"@::1\\n\"\n"
    );
}

#[test]
fn explain_shows_the_groups() {
    let explained = Folder::new().lexgen("explain sizes.rs Size --text 1é#a256").clean();
    let lines = explained.lines().filter(|line| line.contains("group") || line.contains("=>"));
    insta::assert_snapshot!(lines.collect::<Vec<_>>().join("\n"));
}
