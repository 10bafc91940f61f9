//! The web server: a thread for each of a bounded number of connections, on loopback only.

mod assets;
mod connections;
mod http;
mod routes;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use connections::{Connections, MOST_CONNECTIONS, Seat};
use http::Connection;
use routes::Site;

use crate::protocol::Request;

/// How long a connection has for its first request, and then for each further one.
const FIRST_PATIENCE: Duration = Duration::from_secs(10);
const PATIENCE: Duration = Duration::from_secs(60);
/// How long to leave a system that is short of descriptors or threads.
const RESPITE: Duration = Duration::from_millis(50);
const TOKEN_BYTES: usize = 16;

/// The run's end of a server, which lasts as long as the process.
pub(crate) struct Server {
    /// The page's address, token included.
    pub address: String,
    pub requests: Receiver<Request>,
}

/// `program` is the answer to the question of that name.
pub(crate) fn start(program: serde_json::Value) -> io::Result<Server> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let mut secret = [0; TOKEN_BYTES];
    getrandom::fill(&mut secret).map_err(|error| io::Error::other(error.to_string()))?;
    let token: String = secret.iter().map(|byte| format!("{byte:02x}")).collect();
    let port = listener.local_addr()?.port();
    let address = format!("http://127.0.0.1:{port}/{token}/");
    let (run, requests) = mpsc::sync_channel(MOST_CONNECTIONS);
    let site = Arc::new(Site { port, token, program: program.to_string(), run });
    thread::Builder::new().spawn(move || accept(&listener, &site))?;
    Ok(Server { address, requests })
}

fn accept(listener: &TcpListener, site: &Arc<Site>) {
    let connections = Connections::default();
    for stream in listener.incoming() {
        let started = stream.and_then(|stream| {
            let (stream, site) = (Arc::new(stream), Arc::clone(site));
            let Some(seat) = connections.admit(&stream) else { return Ok(()) };
            let serve = move || serve(Connection::new(&stream)?, &site, &seat);
            thread::Builder::new().spawn(serve).map(drop)
        });
        if started.is_err() {
            thread::sleep(RESPITE);
        }
    }
}

/// Answers one request after another, until one is refused.
fn serve(mut connection: Connection<'_>, site: &Site, seat: &Seat) -> io::Result<()> {
    let mut patience = FIRST_PATIENCE;
    loop {
        let request = connection.receive(patience)?;
        match request.and_then(|request| site.check(&request).map(|()| request)) {
            Ok(request) => {
                seat.note_use();
                connection.send(&site.respond(&request))?;
                if request.is_last() {
                    return Ok(());
                }
            }
            Err(refusal) => return connection.refuse(refusal),
        }
        patience = PATIENCE;
    }
}
