//! A made-up access log, in the Combined Log Format.

use std::fmt::Write;

use fastrand::Rng;

const SEGMENTS: &[&str] =
    &["api", "v2", "static", "images", "blog", "2026", "users", "search", "documentation"];
const FILES: &[&str] =
    &["", "index.html", "app.min.js", "logo.png", "feed.xml", "items?page=2&sort=date"];
const AGENTS: &[&str] = &[
    "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/138.0.0.0 Safari/537.36",
    "Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148",
    "Mozilla/5.0 (compatible; ExampleBot/2.1; +https://example.com/bot)",
    "curl/8.5.0",
];

fn pick(random: &mut Rng, items: &[&'static str]) -> &'static str {
    items[random.usize(..items.len())]
}

fn path(random: &mut Rng) -> String {
    let segments: Vec<&str> = (0..random.usize(1..5)).map(|_| pick(random, SEGMENTS)).collect();
    format!("/{}/{}", segments.join("/"), pick(random, FILES))
}

pub fn sample_log(lines: usize) -> String {
    let (random, mut log) = (&mut Rng::with_seed(1), String::new());
    for line in 0..lines {
        let client = std::net::Ipv4Addr::from(random.u32(..));
        let user = if random.usize(..20) == 0 { "admin" } else { "-" };
        let time = format!(
            "21/Dec/2026:{:02}:{:02}:{:02} +0100",
            line / 3600 % 24,
            line / 60 % 60,
            line % 60
        );
        let method = pick(random, &["GET", "GET", "GET", "GET", "GET", "GET", "POST", "HEAD"]);
        let status = pick(random, &["200", "200", "200", "200", "200", "304", "404"]);
        let digits = random.u32(2..7);
        let bytes = if status == "304" {
            "-".to_owned()
        } else {
            random.u32(..10_u32.pow(digits)).to_string()
        };
        let referrer = if random.bool() {
            "-".to_owned()
        } else {
            format!("https://example.com{}", path(random))
        };
        let (path, agent) = (path(random), pick(random, AGENTS));
        _ = writeln!(
            log,
            r#"{client} - {user} [{time}] "{method} {path} HTTP/1.1" {status} {bytes} "{referrer}" "{agent}""#
        );
    }
    log
}
