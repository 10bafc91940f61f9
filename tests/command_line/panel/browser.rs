//! Drives headless Chromium, through ChromeDriver's WebDriver protocol.

use std::fs::File;
use std::process::Command;

use serde_json::{Value, json};

use super::client::call;
use crate::sandbox::{Run, Running, Sandbox, eventually};

/// WebDriver's codes for keys.
pub const TAB: char = '\u{e004}';
pub const ENTER: char = '\u{e007}';
pub const RIGHT: char = '\u{e014}';
pub const DOWN: char = '\u{e015}';
pub const F10: char = '\u{e03a}';

const FLAGS: [&str; 8] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

pub struct Browser {
    port: u16,
    session: String,
    _driver: Running,
    /// Holds the driver's log and the browser's profile.
    _folder: Sandbox,
}

impl Browser {
    /// Opens a panel's page in a window of 1280 by 720, and waits until it shows the run.
    pub fn open(address: &str) -> Self {
        let folder = Sandbox::with("");
        let log = File::create(folder.path("log")).unwrap();
        let driver = Command::new("chromedriver").arg("--port=0").stdout(log).start();
        let mut port = None;
        eventually("ChromeDriver", || {
            let log = String::from_utf8(folder.read("log")).unwrap();
            let rest = log.split_once("successfully on port ").map(|(_, rest)| rest);
            port = rest.and_then(|rest| rest.split_once('.')?.0.parse().ok());
            port.is_some()
        });
        let mut flags = FLAGS.map(str::to_owned).to_vec();
        flags.push(format!("--user-data-dir={}", folder.path("profile").display()));
        // Chromium's sandbox refuses to work for root.
        flags.extend(rustix::process::geteuid().is_root().then(|| "--no-sandbox".to_owned()));
        let wishes = json!({ "goog:chromeOptions": { "args": flags }, "goog:loggingPrefs": { "browser": "SEVERE" } });
        let (port, wishes) = (port.unwrap(), json!({ "capabilities": { "alwaysMatch": wishes } }));
        let reply = call(port, "POST", "/session", &wishes.to_string()).json();
        let session = reply["value"]["sessionId"].as_str().unwrap_or_else(|| panic!("{reply}"));
        let browser = Self { port, session: session.to_owned(), _driver: driver, _folder: folder };
        browser.resize(1280, 720);
        browser.post("url", json!({ "url": address }));
        browser.wait_for("[data-pin]");
        browser
    }

    #[track_caller]
    fn post(&self, path: &str, body: Value) -> Value {
        let path = format!("/session/{}/{path}", self.session);
        let reply = call(self.port, "POST", &path, &body.to_string());
        assert_eq!(reply.status, 200, "{body}: {}", reply.text());
        reply.json()["value"].take()
    }

    pub fn resize(&self, width: u32, height: u32) {
        let size =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.post(
            "goog/cdp/execute",
            json!({ "cmd": "Emulation.setDeviceMetricsOverride", "params": size }),
        );
    }

    /// The value of a JavaScript expression.
    pub fn evaluate(&self, expression: &str) -> Value {
        self.post("execute/sync", json!({ "script": format!("return {expression}"), "args": [] }))
    }

    #[track_caller]
    pub fn wait_until(&self, condition: &str) {
        eventually(condition, || self.evaluate(condition) == true);
    }

    /// Waits until something matches a CSS selector.
    #[track_caller]
    pub fn wait_for(&self, selector: &str) {
        self.wait_until(&format!("document.querySelector({}) !== null", json!(selector)));
    }

    #[track_caller]
    pub fn wait_for_text(&self, selector: &str, text: &str) {
        let (selector, text) = (json!(selector), json!(text));
        self.wait_until(&format!(
            "document.querySelector({selector})?.textContent.includes({text})"
        ));
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.wait_for(selector);
        let found = self.post("element", json!({ "using": "css selector", "value": selector }));
        let element = found.as_object().and_then(|it| it.values().next()?.as_str()).unwrap();
        self.post(&format!("element/{element}/click"), json!({}));
    }

    /// `action` is `keyDown` or `keyUp`.
    pub fn key(&self, action: &str, key: char) {
        let keys =
            json!({ "type": "key", "id": "keys", "actions": [{ "type": action, "value": key }] });
        self.post("actions", json!({ "actions": [keys] }));
    }

    pub fn press(&self, keys: impl ToString) {
        for key in keys.to_string().chars() {
            self.key("keyDown", key);
            self.key("keyUp", key);
        }
    }

    /// Presses Tab until the focus is on something that matches.
    #[track_caller]
    pub fn tab_to(&self, selector: &str) {
        let is_there = format!("document.activeElement.matches({})", json!(selector));
        let reached = (0..100).any(|_| {
            self.press(TAB);
            self.evaluate(&is_there) == true
        });
        assert!(reached, "Tab never reaches {selector}");
    }

    /// Checks that no script has failed, and that nothing was blocked or missing.
    #[track_caller]
    pub fn has_no_errors(&self) {
        assert_eq!(self.post("se/log", json!({ "type": "browser" })), json!([]));
    }
}

impl Drop for Browser {
    /// Ending the session is what ends Chromium.
    fn drop(&mut self) {
        call(self.port, "DELETE", &format!("/session/{}", self.session), "");
    }
}
