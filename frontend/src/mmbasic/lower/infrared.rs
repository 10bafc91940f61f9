//! IR and IR SEND.

use super::Lowering;
use super::function::required;
use crate::mmbasic::ast::{Arg, Target};
use basc_mir::Function;

/// The variables that a command sets.
pub(super) fn targets(args: &[Arg]) -> impl Iterator<Item = &Target> {
    args.iter().filter_map(|arg| if let Arg::Target(target) = arg { Some(target) } else { None })
}

impl Lowering<'_> {
    pub(super) fn infrared(&mut self, args: &[Arg]) {
        let mut arguments = Vec::new();
        for target in targets(args) {
            let cell = self.locate_number(target);
            arguments.push(self.number_address(cell));
        }
        arguments.extend([self.handler(&args[2]), self.frame_address(0)]);
        self.code.call(Function::BasicInfrared, &arguments);
    }

    /// Keeps IR from writing to a frame that is about to be given up.
    pub(super) fn release_infrared(&mut self) {
        if !self.doings().infrared_variables.is_empty() {
            let stack = &self.layout.stack;
            let [start, size] = [stack.start, stack.size].map(|it| it.cast_signed().into());
            let frame = self.frame_address(0);
            self.code.call(Function::BasicInfraredLeave, &[frame, start, size]);
        }
    }

    pub(super) fn send_infrared(&mut self, args: &[Arg]) {
        let arguments = [
            self.pin(required(args, 0)),
            self.integer_within(required(args, 1), 0, 31),
            self.integer_within(required(args, 2), 0, 127),
        ];
        self.code.call(Function::BasicInfraredSend, &arguments);
    }
}
