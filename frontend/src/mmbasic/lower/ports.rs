//! Serial ports.

use basc_mir::Function;
use basc_mir::mmbasic::{PORTS, PortName};

use super::Lowering;
use crate::mmbasic::ast::{Arg, Expression, Form};

/// The largest buffer of a port whose string is computed.
const ROOM_IF_UNKNOWN: u16 = 4096;

impl Lowering<'_> {
    /// With no file, the port becomes a console. `targets` are pairs of a name and its handler.
    pub(super) fn open_port(
        &mut self,
        name: &Expression,
        file: Option<&Expression>,
        targets: &[Arg],
    ) {
        let room = if let Form::Text(text) = &name.form {
            let port = PortName::parse(text).ok();
            let pins = port.iter().flat_map(PortName::pins);
            self.note_listed_pins(pins.map(|pin| Some(pin.0.into())));
            port.map_or(1, |port| port.buffer)
        } else {
            self.note_listed_pins([None]);
            ROOM_IF_UNKNOWN
        };
        let label = format!("buffers{}", self.emit.program.regions.len());
        let buffers = self.emit.program.add_region(&label, 2 * PORTS as u32 * u32::from(room));
        let name = self.text_before(name, file);
        let name = self.pack(name);
        let file = file.map_or(0.into(), |file| self.integer_within(file, 1, i32::MAX));
        let handlers = self.constant_text(&self.handler_names(targets));
        let handlers = self.pack(handlers);
        let arguments =
            [name, file, buffers.start.cast_signed().into(), i32::from(room).into(), handlers];
        self.code.call(Function::BasicOpenPort, &arguments);
    }

    /// The names of each handler in turn, with spaces between names and commas between handlers.
    fn handler_names(&self, targets: &[Arg]) -> Vec<u8> {
        let mut names = vec![Vec::new(); self.survey.handlers.len()];
        for pair in targets.chunks(2) {
            if let [Arg::Value(Expression { form: Form::Text(name), .. }), handler] = pair
                && let Some(known) =
                    self.handler(handler).bits().and_then(|number| names.get_mut(number as usize))
                && !known.contains(name)
            {
                known.push(name.clone());
            }
        }
        let mut text = names.iter().map(|names| names.join(&b' ')).collect::<Vec<_>>().join(&b',');
        text.truncate(u8::MAX.into());
        text
    }
}
