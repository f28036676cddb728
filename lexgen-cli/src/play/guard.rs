//! Keeps other sites away from the server, and the page away from the network.

use axum::extract::{Request, State};
use axum::http::header::{self, HeaderValue};
use axum::http::{HeaderMap, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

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
        (header::CONTENT_SECURITY_POLICY, POLICY),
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
