//! Where each command finds its lowering.

use basc_mir::{CardAction, Function};

use super::Lowering;
use super::function::required;
use super::print::items;
use crate::mmbasic::ast::{Arg, Command};
use crate::mmbasic::command::CommandKind as C;

impl Lowering<'_> {
    /// A command that only hands a string to the runtime.
    fn pass_text(&mut self, function: Function, args: &[Arg]) {
        let text = self.packed_or(args[0].value(), b"");
        self.code.call(function, &[text]);
    }

    pub(super) fn command(&mut self, command: &Command) {
        if self.bus_command(command).is_some() {
            return;
        }
        let args = command.args.as_slice();
        match command.kind {
            C::Print => self.print(&args[0], items(&args[1])),
            C::Write => self.write_values(&args[0], items(&args[1])),
            C::Input => self.input(args),
            C::LineInput => self.line_input(args),

            C::Open => self.open(required(args, 0), &args[1], required(args, 2)),
            C::OpenPort => self.open_port(required(args, 0), args[1].value(), &args[2..]),
            C::OpenConsole => self.open_port(required(args, 0), None, &args[1..]),
            C::CloseConsole => self.code.call(Function::BasicCloseConsole, &[]),
            C::Ir => self.infrared(args),
            C::IrSend => self.send_infrared(args),
            C::IrClose => self.code.call(Function::BasicInfraredClose, &[]),
            C::Close => self.close(items(&args[0])),
            C::Seek => self.seek(required(args, 0), required(args, 1)),
            C::ChDir => self.card_action(CardAction::EnterFolder, args),
            C::MkDir => self.card_action(CardAction::MakeFolder, args),
            C::RmDir => self.card_action(CardAction::RemoveFolder, args),
            C::Kill => self.card_action(CardAction::Delete, args),
            C::Name => self.card_action(CardAction::Rename, args),
            C::Copy => self.card_action(CardAction::Copy, args),
            C::Files => self.list_files(args[0].value()),
            C::Drive => self.pass_text(Function::BasicSetDrive, args),
            C::XmodemSend | C::XmodemReceive => {
                let name = self.packed(required(args, 0));
                self.code
                    .call(Function::BasicXmodem, &[name, (command.kind == C::XmodemSend).into()]);
            }
            C::OptionError => {
                let survive = matches!(args[0], Arg::Keyword("CONTINUE"));
                self.code.call(Function::BasicSurviveErrors, &[survive.into()]);
            }

            C::SetDate => self.pass_text(Function::BasicSetDate, args),
            C::SetTime => self.pass_text(Function::BasicSetTime, args),
            C::SetTimer => {
                let millis = self.number(required(args, 0));
                self.code.call(Function::BasicSetTimer, &[millis]);
            }
            C::Error => self.pass_text(Function::BasicError, args),
            C::Memory => self.show_memory(),
            C::Poke => self.poke(args),
            C::OptionPrompt => self.set_up_prompt(required(args, 0)),
            C::OptionKey => self.set_up_prompt(required(args, 1)),

            C::Cls => self.clear_screen(args),
            C::Locate => self.locate_cursor(args),
            C::Colour => self.set_colours(args),
            C::Mode => self.set_mode(args),
            C::Font => self.set_font(args),
            C::FontLoad => self.load_font(args),
            C::FontUnload => self.unload_font(args),
            C::OptionBreak => {
                let code = self.integer_within(required(args, 0), 0, 255);
                self.code.call(Function::BasicOptionBreak, &[code]);
            }
            C::OptionUsb => self.switch_output(Function::BasicOptionUsb, args),
            C::OptionVideo => self.switch_output(Function::BasicOptionVideo, args),
            C::Pset => self.plot(args, None),
            C::Preset => self.plot(args, Some(0)),
            C::SetPixel => self.draw_with(Function::BasicSetPixel, args),
            C::Line => self.line(args),
            C::Circle => self.circle(args),
            C::Blit => self.blit(args),
            C::ScanLine => self.scan_line(args),
            C::LoadBmp => self.use_picture_file(Function::BasicLoadBmp, args),
            C::SaveBmp => self.use_picture_file(Function::BasicSaveBmp, args),
            C::SpriteLoad => self.use_picture_file(Function::BasicLoadSprites, args),
            C::SpriteUnload => self.draw(Function::BasicUnloadSprites, &[]),
            C::SpriteOn => self.show_sprite(args, false),
            C::SpriteMove => self.show_sprite(args, true),
            C::SpriteOff => self.hide_sprites(items(&args[0])),
            C::SpriteOffAll => self.draw(Function::BasicHideSprites, &[]),
            C::SpritePaste => self.draw_with(Function::BasicSpritePaste, args),
            C::SpriteCopy => self.draw_with(Function::BasicSpriteCopy, args),

            C::Randomize => self.randomize(required(args, 0)),

            C::Sound => self.sound(args),
            C::Tone => self.tone(args),
            C::Pwm => self.pwm(args),
            C::PlayMod => self.play_music(args),
            C::SoundStop | C::ToneStop | C::PwmStop | C::PlayModStop => {
                self.code.call(Function::BasicSilence, &[]);
            }
            C::CanOpen | C::CanClose => self.absent_bus(args, None),
            C::CanSend | C::CanReceive => self.absent_bus(args, args.last()),

            C::SetPin => self.set_pin(args),
            C::WritePin => self.write_pin(args),
            C::WritePort => self.write_port(args),
            C::Pulse => self.pulse(args),
            C::Pause => self.pause(required(args, 0)),
            C::SetTick => self.set_tick(args),
            C::OnKey => self.code.call(basc_mir::Function::BasicOnKey, &[self.handler(&args[0])]),
            C::Watchdog => self.watchdog(Some(required(args, 0))),
            C::WatchdogOff => self.watchdog(None),

            kind => unreachable!("`{}` has no lowering", kind.name()),
        }
    }
}
