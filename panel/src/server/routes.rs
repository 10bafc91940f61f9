//! Who may ask, and what each path means.

use std::sync::mpsc::{self, SyncSender};
use std::time::Duration;

use super::assets;
use super::http::{Request, Response};
use crate::protocol::{self, Answer, Query, Question};
use crate::view;

const JSON: &str = "application/json";
/// How long the run has to answer. It fails to only while its own output is not being read.
const RUN_PATIENCE: Duration = Duration::from_secs(10);

pub(super) struct Site {
    pub port: u16,
    pub token: String,
    pub program: String,
    pub run: SyncSender<protocol::Request>,
}

/// Takes as long wherever they differ, so that the time gives nothing away.
fn is_same_secret(given: &str, secret: &str) -> bool {
    let differences = given.bytes().zip(secret.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
    given.len() == secret.len() && differences == 0
}

/// A path's first part, and what follows the slash after that. A query is ignored.
fn split(path: &str) -> (&str, Option<&str>) {
    let path = path.split('?').next().and_then(|path| path.strip_prefix('/')).unwrap_or_default();
    path.split_once('/').map_or((path, None), |(token, name)| (token, Some(name)))
}

impl Site {
    /// Refuses all but the panel's own page, and programs that were given its address. A foreign
    /// Host is a site whose name has been pointed at this machine.
    pub fn check(&self, request: &Request) -> Result<(), Response<'static>> {
        let own = ["127.0.0.1", "localhost"].map(|name| format!("{name}:{}", self.port));
        let hosts: Vec<&str> = request.header("host").collect();
        let why = match hosts[..] {
            [host] if own.iter().any(|own| own.eq_ignore_ascii_case(host)) => {
                if request.header("origin").any(|it| it.strip_prefix("http://") != Some(host)) {
                    "the request comes from another site"
                } else if !is_same_secret(split(&request.path).0, &self.token) {
                    "use the whole address that basc printed"
                } else {
                    return Ok(());
                }
            }
            _ => "the request is for another host",
        };
        Err(Response::text("403 Forbidden", why))
    }

    pub fn respond(&self, request: &Request) -> Response<'_> {
        let Some(name) = split(&request.path).1 else {
            let headers = format!("Location: /{}/\r\n", self.token);
            return Response { headers, ..Response::text("302 Found", "") };
        };
        let question = match (request.method.as_str(), name) {
            ("GET", "program") => return Response::ok(JSON, self.program.as_bytes()),
            ("GET", "screen") => Ok(Question::Screen),
            ("GET", "scenario.toml") => Ok(Question::Scenario),
            ("GET", "state") => Ok(Question::State(Query::default())),
            ("POST", "state") => serde_json::from_slice(&request.body).map(Question::State),
            ("POST", "commands") => serde_json::from_slice(&request.body).map(Question::Commands),
            ("GET", _) if let Some((kind, text)) = assets::find(name) => {
                return Response::ok(kind, text.as_bytes());
            }
            _ => return Response::text("404 Not Found", "there is no such thing here"),
        };
        match question {
            Ok(question) => self.ask(question),
            Err(error) => Response::text("400 Bad Request", &error.to_string()),
        }
    }

    fn ask(&self, question: Question) -> Response<'static> {
        let (reply, answer) = mpsc::sync_channel(1);
        let asked = self.run.try_send(protocol::Request { question, reply }).ok();
        match asked.and_then(|()| answer.recv_timeout(RUN_PATIENCE).ok()) {
            Some(Answer::State(state)) => Response::ok(JSON, state.to_string().into_bytes()),
            Some(Answer::Done) => Response::text("200 OK", ""),
            Some(Answer::Screen(picture)) => {
                Response::ok("application/octet-stream", view::runs_of_colour(&picture))
            }
            Some(Answer::Scenario(text)) => Response::ok("application/toml", text.into_bytes()),
            Some(Answer::Refused(why)) => Response::text("409 Conflict", &why),
            None => Response::text(
                "503 Service Unavailable",
                "the run is held up: is anything reading its standard output?",
            ),
        }
    }
}
