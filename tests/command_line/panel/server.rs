//! Who the server answers, and what it survives.

use std::io::{Read, Write};

use serde_json::json;

use super::client::{Panel, call, connect, exchange, named};
use crate::sandbox::Sandbox;

const COUNTER: &str = "do\ninc w0\nsertxd (#w0, cr)\nloop";

#[test]
fn every_request_needs_the_token() {
    let sandbox = Sandbox::with(COUNTER);
    let (panel, other) = (Panel::start(&sandbox, "prog.bas"), Panel::start(&sandbox, "prog.bas"));
    assert_eq!(panel.token.len(), 32);
    assert_ne!(panel.token, other.token);
    for name in ["", "main.js", "icon.svg", "program", "state", "scenario.toml"] {
        assert_eq!(panel.get(name).status, 200, "{name}");
        for wrong in ["", "/", &format!("/{}", other.token), &format!("/{}", &panel.token[..31])] {
            assert_eq!(call(panel.port, "GET", &format!("{wrong}/{name}"), "").status, 403);
        }
    }
    assert_eq!(call(panel.port, "POST", "/commands", r#"[{"do":"pause"}]"#).status, 403);
    assert_eq!(panel.state()["status"], "running");
    assert_eq!(panel.get("../prog.bas").status, 404);
    let bare = call(panel.port, "GET", &format!("/{}", panel.token), "");
    assert!(bare.head.contains(&format!("Location: /{}/\r\n", panel.token)));
}

#[test]
fn a_foreign_host_or_origin_is_refused() {
    let sandbox = Sandbox::with(COUNTER);
    let panel = Panel::start(&sandbox, "prog.bas");
    let status = |headers: &str| {
        let headers = headers.replace("PORT", &panel.port.to_string());
        exchange(panel.port, &format!("GET /{}/state HTTP/1.1\r\n{headers}\r\n", panel.token))
            .status
    };
    assert_eq!(status("Host: 127.0.0.1:PORT\r\nOrigin: http://127.0.0.1:PORT\r\n"), 200);
    assert_eq!(status("host: localhost:PORT\r\norigin: http://localhost:PORT\r\n"), 200);
    for headers in [
        "",
        "Host: example.test:PORT\r\n",
        "Host: 127.0.0.1\r\n",
        "Host: 127.0.0.1:PORT.example.test\r\n",
        "Host: 127.0.0.1:PORT\r\nHost: example.test\r\n",
        "Host: 127.0.0.1:PORT\r\nOrigin: http://example.test\r\n",
        "Host: 127.0.0.1:PORT\r\nOrigin: http://127.0.0.1:1\r\n",
        "Host: 127.0.0.1:PORT\r\nOrigin: null\r\n",
    ] {
        assert_eq!(status(headers), 403, "{headers}");
    }
}

#[test]
fn the_page_may_load_only_its_own_files() {
    let sandbox = Sandbox::with(COUNTER);
    let head = Panel::start(&sandbox, "prog.bas").get("").head;
    assert!(head.contains("Content-Security-Policy: default-src 'none'; script-src 'self';"));
    assert!(head.contains("X-Content-Type-Options: nosniff\r\n") && !head.contains("unsafe"));
}

#[test]
fn bad_requests_are_refused_and_change_nothing() {
    let sandbox = Sandbox::with(COUNTER);
    let panel = Panel::start(&sandbox, "prog.bas --paused");
    let start =
        format!("POST /{}/commands HTTP/1.1\r\nHost: localhost:{}\r\n", panel.token, panel.port);
    for (rest, status) in [
        ("Content-Length: 99999999999\r\n\r\n", 413),
        ("Content-Length: -1\r\n\r\n", 400),
        ("Transfer-Encoding: chunked\r\n\r\n", 411),
        (&format!("Cookie: {}\r\n\r\n", "x".repeat(40_000)), 431),
        ("\0\r\n\r\n", 400),
        ("Content-Length: 3\r\n\r\n[{]", 400),
    ] {
        assert_eq!(exchange(panel.port, &(start.clone() + rest)).status, status);
    }
    let set =
        |name: &str, value| panel.refusal(json!({ "do": "set", "name": name, "value": value }));
    assert!(set("B.7", json!(1)).contains("is not a pin of the 08M2"));
    assert!(set("C.1", json!("9V")).contains("above the supply"));
    assert!(set("eeprom.256", json!(1)).contains("below 256"));
    assert!(set("\"}\n[[part]]", json!(1)).contains("is not a pin"));
    assert!(panel.refusal(json!({ "do": "speed", "index": 10 })).contains("no such speed"));
    assert!(panel.refusal(json!({ "do": "type", "keys": "€" })).contains("no character `€`"));
    let waveform = json!({ "seconds": 1e300, "columns": 65535 });
    let wild = json!({ "waveform": waveform, "eeprom": u64::MAX, "array": [9, u32::MAX] });
    assert_eq!(panel.post("state", &wild).json()["seconds"], 0.0);
    assert!(!panel.get("scenario.toml").text().contains("[[step]]"));
}

#[test]
fn clients_that_stall_hold_up_neither_the_run_nor_the_page() {
    let sandbox = Sandbox::with(COUNTER);
    let panel = Panel::start(&sandbox, "prog.bas --fast");
    // This one asks for more than the system will buffer, and never reads it.
    let mut deaf = connect(panel.port);
    let request = |name| {
        format!("GET /{}/{name} HTTP/1.1\r\nHost: localhost:{}\r\n\r\n", panel.token, panel.port)
    };
    deaf.write_all((request("drawings.js") + &request("state")).repeat(300).as_bytes()).unwrap();
    let mut mute: Vec<_> = (0..200).map(|_| connect(panel.port)).collect();

    let count = |state: &serde_json::Value| -> u32 {
        named(&state["variables"], "w0")["value"].as_str().unwrap().parse().unwrap()
    };
    let state = panel.until("many more lines than are kept", |state| count(state) > 2000);
    assert!(state["console"].as_str().unwrap().lines().count() <= 500);
    assert_eq!(mute[0].read(&mut [0]).unwrap(), 0, "the oldest connection has made room");
    panel.interrupt().expect(130);
}
