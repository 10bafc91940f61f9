//! Requests and responses on one connection, each bounded in size and in time.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

/// A browser sends every port the cookies of all the others, so this leaves room for those.
const LARGEST_HEAD: usize = 32 << 10;
const MOST_HEADERS: usize = 64;
const LARGEST_BODY: usize = 64 << 10;
/// How long a client has to take a response.
const SENDING_PATIENCE: Duration = Duration::from_secs(10);
/// How long a refused client has to finish sending.
const PARTING_PATIENCE: Duration = Duration::from_secs(1);

/// What every response says. The page may load its own files and nothing else, and the browser
/// refuses to make markup of any string.
const POLICY: &str = "Content-Security-Policy: default-src 'none'; script-src 'self'; \
    style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'; require-trusted-types-for 'script'\r\n\
    X-Content-Type-Options: nosniff\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\n\
    Referrer-Policy: same-origin\r\n\
    Cache-Control: no-store\r\n";

pub(super) struct Request {
    pub method: String,
    pub path: String,
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
    is_persistent: bool,
}

impl Request {
    /// The values of all the headers of that name.
    pub fn header(&self, name: &str) -> impl Iterator<Item = &str> {
        let named = self.headers.iter().filter(move |(key, _)| key.eq_ignore_ascii_case(name));
        named.map(|(_, value)| value.as_str())
    }

    /// Whether the client wants the connection closed after the response.
    pub fn is_last(&self) -> bool {
        !self.is_persistent || self.header("connection").any(|it| it.eq_ignore_ascii_case("close"))
    }

    fn body_length(&self) -> Result<usize, Response<'static>> {
        let lengths: Vec<_> = self.header("content-length").map(str::parse).collect();
        match lengths[..] {
            _ if self.header("transfer-encoding").next().is_some() => {
                Err(Response::text("411 Length Required", "give a Content-Length"))
            }
            [] => Ok(0),
            [Ok(length @ ..=LARGEST_BODY)] => Ok(length),
            [Ok(_)] => Err(Response::text("413 Content Too Large", "the request is too long")),
            _ => Err(Response::text("400 Bad Request", "the Content-Length is not one number")),
        }
    }
}

pub(super) struct Response<'a> {
    pub status: &'static str,
    pub content_type: &'static str,
    /// Any further lines of the head.
    pub headers: String,
    pub body: Cow<'a, [u8]>,
}

impl<'a> Response<'a> {
    pub fn ok(content_type: &'static str, body: impl Into<Cow<'a, [u8]>>) -> Self {
        Self { status: "200 OK", content_type, headers: String::new(), body: body.into() }
    }

    pub fn text(status: &'static str, text: &str) -> Self {
        Self { status, ..Self::ok("text/plain; charset=utf-8", text.as_bytes().to_vec()) }
    }
}

/// A request, or the response to one that cannot be taken.
type Received = Result<Request, Response<'static>>;

/// A request with no body yet, and the length of its head, once that is all there.
fn parse_head(bytes: &[u8]) -> Result<Option<(Request, usize)>, Response<'static>> {
    let too_long = || Response::text("431 Request Header Fields Too Large", "the head is too long");
    let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
    let mut head = httparse::Request::new(&mut headers);
    let length = match head.parse(&bytes[..bytes.len().min(LARGEST_HEAD)]) {
        Ok(httparse::Status::Complete(length)) => length,
        Ok(httparse::Status::Partial) if bytes.len() < LARGEST_HEAD => return Ok(None),
        Ok(httparse::Status::Partial) | Err(httparse::Error::TooManyHeaders) => {
            return Err(too_long());
        }
        Err(error) => return Err(Response::text("400 Bad Request", &error.to_string())),
    };
    let pair = |header: &httparse::Header<'_>| {
        (header.name.to_owned(), String::from_utf8_lossy(header.value).into_owned())
    };
    let request = Request {
        method: head.method.unwrap_or_default().to_owned(),
        path: head.path.unwrap_or_default().to_owned(),
        headers: head.headers.iter().map(pair).collect(),
        body: Vec::new(),
        is_persistent: head.version == Some(1),
    };
    Ok(Some((request, length)))
}

fn time_left(deadline: Instant) -> io::Result<Option<Duration>> {
    let left = deadline.saturating_duration_since(Instant::now());
    if left.is_zero() { Err(ErrorKind::TimedOut.into()) } else { Ok(Some(left)) }
}

pub(super) struct Connection<'s> {
    stream: &'s TcpStream,
    /// What has arrived and not been taken.
    unread: Vec<u8>,
}

impl<'s> Connection<'s> {
    pub fn new(stream: &'s TcpStream) -> io::Result<Self> {
        stream.set_nodelay(true).map(|()| Self { stream, unread: Vec::new() })
    }

    fn read_more(&mut self, deadline: Instant) -> io::Result<()> {
        let mut bytes = [0; 4096];
        self.stream.set_read_timeout(time_left(deadline)?)?;
        match self.stream.read(&mut bytes) {
            Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
            Err(error) if error.kind() == ErrorKind::Interrupted => Ok(()),
            count => count.map(|count| self.unread.extend(&bytes[..count])),
        }
    }

    /// The next request, the whole of which must come within `patience`.
    pub fn receive(&mut self, patience: Duration) -> io::Result<Received> {
        let deadline = Instant::now() + patience;
        let (mut request, start) = loop {
            match parse_head(&self.unread) {
                Ok(Some(head)) => break head,
                Ok(None) => self.read_more(deadline)?,
                Err(refusal) => return Ok(Err(refusal)),
            }
        };
        let end = match request.body_length() {
            Ok(length) => start + length,
            Err(refusal) => return Ok(Err(refusal)),
        };
        while self.unread.len() < end {
            self.read_more(deadline)?;
        }
        request.body = self.unread.drain(..end).skip(start).collect();
        Ok(Ok(request))
    }

    pub fn send(&mut self, response: &Response<'_>) -> io::Result<()> {
        let Response { status, content_type, headers, body } = response;
        let head = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {content_type}\r\nContent-Length: {}\r\n\
             {headers}{POLICY}\r\n",
            body.len()
        );
        let (bytes, deadline) =
            ([head.as_bytes(), body].concat(), Instant::now() + SENDING_PATIENCE);
        let mut rest = &bytes[..];
        while !rest.is_empty() {
            self.stream.set_write_timeout(time_left(deadline)?)?;
            match self.stream.write(rest) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                count => rest = &rest[count?..],
            }
        }
        Ok(())
    }

    /// Sends a last response. Closing with input unread would reset the connection, and lose it.
    pub fn refuse(mut self, mut refusal: Response<'_>) -> io::Result<()> {
        refusal.headers += "Connection: close\r\n";
        self.send(&refusal)?;
        self.stream.shutdown(Shutdown::Write)?;
        let deadline = Instant::now() + PARTING_PATIENCE;
        while self.read_more(deadline).is_ok() {
            self.unread.clear();
        }
        Ok(())
    }
}
