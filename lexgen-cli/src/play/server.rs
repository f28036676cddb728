//! The routes.

use std::net::TcpListener;
use std::sync::Arc;

use axum::extract::rejection::JsonRejection;
use axum::extract::{DefaultBodyLimit, State};
use axum::http::{StatusCode, header};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};

use super::session::{Request, Session};
use super::worker::Worker;
use super::{MOST_TEXT_BYTES, guard, start};
use crate::args::Play;
use crate::failure::Failure;

/// In JSON a control character takes six bytes. A request has two texts, and a few short fields.
const MOST_REQUEST_BYTES: usize = 2 * 6 * MOST_TEXT_BYTES + (64 << 10);

const SCRIPT: &str = "text/javascript; charset=utf-8";

macro_rules! script {
    ($name:literal) => {
        (concat!("/", $name), SCRIPT, include_str!(concat!("page/", $name)))
    };
}

/// A path, a content type and a text.
const ASSETS: &[(&str, &str, &str)] = &[
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/style.css", "text/css; charset=utf-8", include_str!("page/style.css")),
    ("/codemirror.js", SCRIPT, include_str!("vendor/codemirror.js")),
    ("/licenses.txt", "text/plain; charset=utf-8", include_str!("vendor/LICENSES.txt")),
    script!("api.js"),
    script!("dom.js"),
    script!("draft.js"),
    script!("editor.js"),
    script!("explanation.js"),
    script!("grammar.js"),
    script!("main.js"),
    script!("panes.js"),
    script!("sample.js"),
    script!("table.js"),
    script!("tokens.js"),
    script!("walk.js"),
];

struct Shared {
    args: Play,
    worker: Worker,
}

/// A refusal is a status and a sentence.
type Answer<T> = Result<Json<T>, (StatusCode, String)>;

pub fn serve(listener: TcpListener, args: Play) -> std::io::Result<()> {
    let mut routes = Router::new()
        .route(
            "/start",
            get(async |State(shared): State<Arc<Shared>>| answer(start::documents(&shared.args))),
        )
        .route(
            "/saved",
            get(async |State(shared): State<Arc<Shared>>| answer(start::saved(&shared.args))),
        )
        .route("/tokens", post(async |shared, request| ask(shared, request, Session::tokens).await))
        .route("/why", post(async |shared, request| ask(shared, request, Session::why).await));
    for &(path, kind, text) in ASSETS {
        routes = routes.route(path, get(([(header::CONTENT_TYPE, kind)], text)));
    }
    let routes = routes
        .layer(DefaultBodyLimit::max(MOST_REQUEST_BYTES))
        .layer(middleware::from_fn_with_state(listener.local_addr()?.port(), guard::guard))
        .with_state(Arc::new(Shared { worker: Worker::start(args.choice.cfg.clone())?, args }));
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await })
}

fn answer<T>(result: Result<T, Failure>) -> Answer<T> {
    result.map(Json).map_err(|failure| (StatusCode::UNPROCESSABLE_ENTITY, failure.text()))
}

async fn ask<T: Send + 'static>(
    State(shared): State<Arc<Shared>>,
    request: Result<Json<Request>, JsonRejection>,
    job: fn(&mut Session, &Request) -> Result<T, Failure>,
) -> Answer<T> {
    let too_large = || {
        (
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("the grammar and the sample may each have {} MiB", MOST_TEXT_BYTES >> 20),
        )
    };
    let request = match request {
        Ok(Json(request)) if request.grammar.len().max(request.sample.len()) <= MOST_TEXT_BYTES => {
            request
        }
        Err(rejection) if rejection.status() != StatusCode::PAYLOAD_TOO_LARGE => {
            return Err((rejection.status(), rejection.body_text()));
        }
        _ => return Err(too_large()),
    };
    let result = shared.worker.run(move |session| job(session, &request)).await;
    answer(result.ok_or((
        StatusCode::INTERNAL_SERVER_ERROR,
        "lexgen failed on this, which is a bug".to_owned(),
    ))?)
}
