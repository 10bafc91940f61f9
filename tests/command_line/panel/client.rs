//! Starts a panel, and talks to it as its page does.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::process::Command;
use std::time::Duration;

use rustix::process::Signal;
use serde_json::{Value, json};

use crate::sandbox::{Finished, Run, Running, Sandbox, eventually};

pub struct Reply {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|_| panic!("{}", self.text()))
    }
}

pub fn connect(port: u16) -> TcpStream {
    let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port)).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
    stream
}

/// Sends these very bytes, and reads one response.
pub fn exchange(port: u16, request: &str) -> Reply {
    let mut stream = BufReader::new(connect(port));
    stream.get_mut().write_all(request.as_bytes()).unwrap();
    let mut head = String::new();
    while !head.ends_with("\r\n\r\n") {
        assert_ne!(stream.read_line(&mut head).unwrap(), 0, "the response ends after {head:?}");
    }
    let length =
        |line: &str| line.to_lowercase().strip_prefix("content-length:")?.trim().parse().ok();
    let mut body = vec![0; head.lines().find_map(length).unwrap()];
    stream.read_exact(&mut body).unwrap();
    Reply { status: head[9..12].parse().unwrap(), head, body }
}

pub fn call(port: u16, method: &str, path: &str, body: &str) -> Reply {
    let head = format!("Host: 127.0.0.1:{port}\r\nContent-Length: {}\r\n", body.len());
    exchange(port, &format!("{method} {path} HTTP/1.1\r\n{head}\r\n{body}"))
}

pub struct Panel {
    pub address: String,
    pub port: u16,
    pub token: String,
    running: Running,
    /// Holds its two streams.
    streams: Sandbox,
}

impl Panel {
    /// `basc run --panel`, with these further arguments.
    pub fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::of(sandbox.basc(&format!("run --panel {arguments}")))
    }

    pub fn of(mut command: Command) -> Self {
        let streams = Sandbox::with("");
        let [output, messages] = ["out", "err"].map(|it| File::create(streams.path(it)).unwrap());
        let mut running = command.stdout(output).stderr(messages).start();
        let mut address = None;
        eventually("the panel's address", || {
            let messages = String::from_utf8_lossy(&streams.read("err")).into_owned();
            assert!(running.0.try_wait().unwrap().is_none(), "{messages}");
            let line = messages.split_inclusive('\n').find_map(|it| it.strip_prefix("panel: "));
            address = line.and_then(|line| line.strip_suffix('\n')).map(str::to_owned);
            address.is_some()
        });
        let address = address.unwrap();
        let rest = address.strip_prefix("http://127.0.0.1:").unwrap().trim_end_matches('/');
        let (port, token) = rest.split_once('/').unwrap();
        Self { port: port.parse().unwrap(), token: token.into(), address, running, streams }
    }

    pub fn get(&self, name: &str) -> Reply {
        call(self.port, "GET", &format!("/{}/{name}", self.token), "")
    }

    pub fn post(&self, name: &str, body: &Value) -> Reply {
        call(self.port, "POST", &format!("/{}/{name}", self.token), &body.to_string())
    }

    pub fn state(&self) -> Value {
        self.get("state").json()
    }

    #[track_caller]
    pub fn command(&self, command: Value) {
        let reply = self.post("commands", &json!([command]));
        assert_eq!(reply.status, 200, "{command}: {}", reply.text());
    }

    /// Why a command was refused.
    #[track_caller]
    pub fn refusal(&self, command: Value) -> String {
        let reply = self.post("commands", &json!([command]));
        assert_eq!(reply.status, 409, "{command}");
        reply.text()
    }

    #[track_caller]
    pub fn press(&self, button: &str) {
        self.command(json!({ "do": button }));
    }

    #[track_caller]
    pub fn set(&self, name: &str, value: impl Into<Value>) {
        self.command(json!({ "do": "set", "name": name, "value": value.into() }));
    }

    #[track_caller]
    pub fn edit(&self, name: &str, value: impl Into<Value>) {
        self.command(json!({ "do": "let", "name": name, "value": value.into() }));
    }

    #[track_caller]
    pub fn type_keys(&self, keys: &str) {
        self.command(json!({ "do": "type", "keys": keys }));
    }

    #[track_caller]
    pub fn breakpoint(&self, file: &str, line: u32, on: bool) {
        self.command(json!({ "do": "breakpoint", "file": file, "line": line, "on": on }));
    }

    /// The first state of which that is true.
    #[track_caller]
    pub fn until(&self, what: &str, is_true: impl Fn(&Value) -> bool) -> Value {
        let mut state = Value::Null;
        eventually(what, || {
            state = self.state();
            is_true(&state)
        });
        state
    }

    #[track_caller]
    pub fn until_it_is(&self, status: &str) -> Value {
        self.until(status, |state| state["status"] == status)
    }

    #[track_caller]
    pub fn until_it_prints(&self, text: &str) -> Value {
        self.until(text, |state| state["console"].as_str().unwrap().contains(text))
    }

    /// Takes a step, and gives the line at which it ends.
    pub fn step(&self) -> u64 {
        self.press("step");
        self.until_it_is("paused")["place"]["line"].as_u64().unwrap()
    }

    /// Ends it with Ctrl-C.
    pub fn interrupt(mut self) -> Finished {
        self.running.signal(Signal::INT);
        let status = self.running.wait();
        let messages = String::from_utf8_lossy(&self.streams.read("err")).into_owned();
        Finished { status, output: self.streams.read("out"), messages }
    }
}

/// The entry of that name in one of a state's lists.
#[track_caller]
pub fn named<'s>(list: &'s Value, name: &str) -> &'s Value {
    let found = list.as_array().unwrap().iter().find(|entry| entry["name"] == name);
    found.unwrap_or_else(|| panic!("no {name} in {list}"))
}
