//! A store of values behind a socket, and a client that talks to it: `cargo run -p lexgen-socket`.
//!
//! A request is a line, `SET key "value"` or `GET key`, and may have `(* nested *)` comments. The
//! client waits for each reply, so the server must answer without reading past the end of a line.

use std::collections::HashMap;
use std::io;

use lexgen_runtime::Lexer;
use lexgen_runtime::delimited::nested;
use lexgen_runtime::stream::Feed;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::{TcpListener, TcpStream};

/// The longest token, and the most tokens in a request. Together they bound what a client can send.
const TOKEN_LIMIT: usize = 4096;
const MOST_TOKENS: usize = 3;

const REQUESTS: [&str; 5] = [
    "SET greeting \"grüß dich\"\n",
    "GET (* not (* this *) one *) greeting\r\n",
    "GET farewell\n",
    "GET ?\n",
    "SET a b c d e\n",
];

#[derive(Lexer, Debug)]
#[lexer(skip " +", skip(r"\(\*", |s| nested(s, "(*", "*)")))]
enum Token {
    #[token("SET")]
    Set,
    #[token("GET")]
    Get,
    #[regex("[a-z]+", |s| s.slice().to_owned())]
    Key(String),
    #[regex(r#""[^"\n]*""#, |s| s.slice().trim_matches('"').to_owned())]
    Value(String),
    #[regex(r"\r?\n")]
    EndOfLine,
}

async fn serve(mut socket: TcpStream) -> io::Result<()> {
    let mut feed = Feed::<Token>::new().with_token_limit(TOKEN_LIMIT);
    let (mut store, mut request) = (HashMap::new(), Vec::new());
    let mut piece = [0; 1024];
    while !feed.is_done() {
        match socket.read(&mut piece).await? {
            0 => feed.finish(),
            length => feed.push(&piece[..length]),
        }
        for item in &mut feed {
            match item.map_err(io::Error::other)? {
                (Ok(Token::EndOfLine), _) => {
                    let reply = answer(&std::mem::take(&mut request), &mut store);
                    socket.write_all(format!("{reply}\n").as_bytes()).await?;
                }
                (token, _) if request.len() <= MOST_TOKENS => request.push(token),
                _ => {}
            }
        }
    }
    Ok(())
}

fn answer(request: &[Result<Token, ()>], store: &mut HashMap<String, String>) -> String {
    match request {
        [Ok(Token::Set), Ok(Token::Key(key)), Ok(Token::Value(value))] => {
            store.insert(key.clone(), value.clone());
            "OK".to_owned()
        }
        [Ok(Token::Get), Ok(Token::Key(key))] => {
            store.get(key).map_or("NONE".to_owned(), |value| format!("VALUE {value:?}"))
        }
        _ => "ERROR".to_owned(),
    }
}

/// Sends each request in pieces that cut its tokens and characters, and collects the replies.
async fn talk(socket: TcpStream) -> io::Result<Vec<String>> {
    socket.set_nodelay(true)?;
    let (mut socket, mut replies) = (BufReader::new(socket), Vec::new());
    for request in REQUESTS {
        for piece in request.as_bytes().chunks(3) {
            socket.write_all(piece).await?;
            tokio::task::yield_now().await;
        }
        let mut reply = String::new();
        socket.read_line(&mut reply).await?;
        replies.push(reply.trim_end().to_owned());
    }
    Ok(replies)
}

async fn converse() -> io::Result<Vec<String>> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let client = TcpStream::connect(listener.local_addr()?).await?;
    let (server, _) = listener.accept().await?;
    let ((), replies) = tokio::try_join!(serve(server), talk(client))?;
    Ok(replies)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    for (request, reply) in REQUESTS.iter().zip(converse().await?) {
        println!("> {}\n< {reply}", request.trim_end());
    }
    Ok(())
}

#[tokio::test]
async fn each_request_is_answered_before_the_next_is_sent() {
    assert_eq!(converse().await.unwrap(), ["OK", "VALUE \"grüß dich\"", "NONE", "ERROR", "ERROR"]);
}
