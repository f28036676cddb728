//! Keeps other sites away from the server, and the page away from the network.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use axum::extract::{Request, State};
use axum::http::header::{self, HeaderValue};
use axum::http::{HeaderMap, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

/// Lets the editor add its style sheet to the page, where no other inline style is allowed.
pub fn style_nonce() -> &'static str {
    // The standard library seeds its hashers from the system's source of randomness.
    static NONCE: LazyLock<String> = LazyLock::new(|| {
        [0, 1].map(|half| format!("{:016x}", RandomState::new().hash_one(half))).concat()
    });
    &NONCE
}

static POLICY: LazyLock<String> = LazyLock::new(|| {
    format!(
        "default-src 'none'; script-src 'self'; style-src 'self' 'nonce-{}'; connect-src 'self'; \
         img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
        style_nonce()
    )
});

pub async fn guard(State(port): State<u16>, request: Request, next: Next) -> Response {
    let mut response = if is_from_our_page(request.headers(), port) {
        next.run(request).await
    } else {
        (
            StatusCode::FORBIDDEN,
            "only the playground's own page may ask; open the address that lexgen printed",
        )
            .into_response()
    };
    let headers = [
        (header::CONTENT_SECURITY_POLICY, POLICY.as_str()),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    response
        .headers_mut()
        .extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

/// The test of the host stops a site whose own name has been made to resolve to this machine.
fn is_from_our_page(headers: &HeaderMap, port: u16) -> bool {
    let text = |name: &str| headers.get(name).map(|value| value.to_str().unwrap_or_default());
    let host = text("host").unwrap_or_default();
    // A browser leaves out the default port.
    let name = host.strip_suffix(&format!(":{port}")).or((port == 80).then_some(host));
    matches!(name, Some("127.0.0.1" | "localhost"))
        && text("origin").is_none_or(|origin| origin.strip_prefix("http://") == Some(host))
        && matches!(text("sec-fetch-site"), None | Some("same-origin" | "none"))
}
