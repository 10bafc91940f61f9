//! Bounds the connections, without letting idle ones lock the page out.

use std::net::{Shutdown, TcpStream};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub(super) const MOST_CONNECTIONS: usize = 64;

/// How long a newcomer waits for the thread of a connection that was closed to make room.
const HANDOVER: Duration = Duration::from_secs(1);

struct Open {
    stream: Arc<TcpStream>,
    /// When it last showed the token.
    used: Option<Instant>,
}

/// The open connections, oldest first, and a signal for when one leaves.
#[derive(Clone, Default)]
pub(super) struct Connections(Arc<(Mutex<Vec<Open>>, Condvar)>);

/// A connection's place among them, for as long as its thread lives.
pub(super) struct Seat {
    connections: Connections,
    stream: Arc<TcpStream>,
}

impl Connections {
    fn lock(&self) -> MutexGuard<'_, Vec<Open>> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// If there is no room, this closes the connection that has gone longest without the token.
    pub fn admit(&self, stream: &Arc<TcpStream>) -> Option<Seat> {
        let is_full = |open: &mut Vec<Open>| open.len() >= MOST_CONNECTIONS;
        let mut open = self.lock();
        if is_full(&mut open) {
            open.iter().min_by_key(|open| open.used)?.stream.shutdown(Shutdown::Both).ok();
            open = self.0.1.wait_timeout_while(open, HANDOVER, is_full).ok()?.0;
        }
        (!is_full(&mut open)).then(|| {
            open.push(Open { stream: Arc::clone(stream), used: None });
            Seat { connections: self.clone(), stream: Arc::clone(stream) }
        })
    }
}

impl Seat {
    fn is(&self, open: &Open) -> bool {
        Arc::ptr_eq(&open.stream, &self.stream)
    }

    pub fn note_use(&self) {
        if let Some(open) = self.connections.lock().iter_mut().find(|open| self.is(open)) {
            open.used = Some(Instant::now());
        }
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.connections.lock().retain(|open| !self.is(open));
        self.connections.0.1.notify_one();
    }
}
