//! Where each built-in function finds its lowering.

use basc_mir::mmbasic::Measure;
use basc_mir::{Function, Operand};

use super::Lowering;
use super::system::{DEVICE, VERSION};
use super::text::Text;
use crate::mmbasic::ast::{Arg, Expression};
use crate::mmbasic::function::FunctionKind as F;

/// An argument that the function's row requires.
pub(super) fn required(args: &[Arg], index: usize) -> &Expression {
    args[index].value().expect("the parser supplies every required argument")
}

impl Lowering<'_> {
    /// Gives an `f32` or an `i32`.
    pub(super) fn number_function(&mut self, function: F, args: &[Arg]) -> Operand {
        if let Some(value) = self.bus_function(function, args) {
            return value;
        }
        let arg = |index| required(args, index);
        match function {
            F::Abs => self.abs(arg(0)),
            F::Atn => self.pure(Function::Arctangent, arg(0)),
            F::Cint => self.integer(arg(0)),
            F::Cos => self.pure(Function::Cosine, arg(0)),
            F::Deg => self.pure(Function::Degrees, arg(0)),
            F::Exp => self.pure(Function::Exponential, arg(0)),
            F::Fix => self.fix(arg(0)),
            F::Int => self.floor(arg(0)),
            F::Log => self.logarithm(arg(0)),
            F::Pi => self.pi(),
            F::Rad => self.pure(Function::Radians, arg(0)),
            F::Rnd => self.random(args[0].value()),
            F::Sgn => self.sign(arg(0)),
            F::Sin => self.pure(Function::Sine, arg(0)),
            F::Sqr => self.square_root(arg(0)),
            F::Tan => self.pure(Function::Tangent, arg(0)),

            F::Eof => self.ask_file(Function::BasicFileEnded, arg(0)),
            F::Loc => self.ask_file(Function::BasicFilePosition, arg(0)),
            F::Lof => self.ask_file(Function::BasicFileLength, arg(0)),
            F::ErrNo => self.code.call_value(Function::BasicErrorNumber, &[]),
            F::Timer => self.code.call_value(Function::BasicTimer, &[]),
            F::Peek => self.peek(args),
            F::Version => VERSION.into(),

            F::Val => {
                let text = self.packed(arg(0));
                self.code.call_value(Function::TextValue, &[text])
            }
            F::Asc => {
                let text = self.text(arg(0));
                self.first_code(text)
            }
            F::Instr => self.search(args[0].value(), arg(1), arg(2)),
            F::Len => self.text(arg(0)).length,

            F::Pos => self.measure(Measure::Column),
            F::HPos => self.measure(Measure::CursorX),
            F::VPos => self.measure(Measure::CursorY),
            F::HRes => self.measure(Measure::Width),
            F::VRes => self.measure(Measure::Height),
            F::Pixel => self.pixel(args),
            F::Collision => self.collision(args),
            F::KeyDown => self.code.call_value(Function::BasicKeyDown, &[]),

            F::Distance => self.distance(arg(0), args[1].value()),
            F::Pin => self.read_pin(arg(0)),
            F::Port => self.read_port(&args[0]),
            _ => unreachable!("`{}` has no lowering", function.name()),
        }
    }

    pub(super) fn text_function(&mut self, function: F, args: &[Arg]) -> Text {
        let arg = |index| required(args, index);
        match function {
            F::Bin => self.radix_text(arg(0), 2),
            F::Oct => self.radix_text(arg(0), 8),
            F::Hex => self.radix_text(arg(0), 16),
            F::Str => self.decimal_text(arg(0)),
            F::Format => self.format(arg(0), args[1].value()),
            F::Tab => {
                let column = self.integer_within(arg(0), 1, 255);
                self.text_from(Function::BasicTab, &[column])
            }

            F::Input => self.read_bytes(arg(0), arg(1)),
            F::Dir => self.next_name(args[0].value(), &args[1]),
            F::Cwd => self.text_from(Function::BasicFolder, &[]),
            F::Drive => self.text_from(Function::BasicDrive, &[]),
            F::Date => self.text_from(Function::BasicDate, &[]),
            F::Time => self.text_from(Function::BasicTime, &[]),
            F::Device => self.constant_text(DEVICE),
            F::FileName => self.program_name(),
            F::CommandLine => self.literal(b""),

            F::At => self.print_at(args),
            F::Clr => self.colour_codes(args),
            F::Inkey => Text { longest: 1, ..self.text_from(Function::BasicInkey, &[]) },

            F::Chr => self.character(arg(0)),
            F::LCase => self.change_case(arg(0), false),
            F::Left => self.left(arg(0), arg(1)),
            F::Mid => self.mid(arg(0), arg(1), args[2].value()),
            F::Right => self.right(arg(0), arg(1)),
            F::Space => self.repeat(arg(0), None),
            F::String => self.repeat(arg(0), Some(arg(1))),
            F::UCase => self.change_case(arg(0), true),
            _ => unreachable!("`{}` has no lowering", function.name()),
        }
    }
}
