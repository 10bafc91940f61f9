//! MIR's operations in LLVM's. No instruction here can give poison or be undefined, and none
//! carries a fast-math flag.

use basc_mir::{BinaryOp, Comparison, Type, UnaryOp};
use inkwell::attributes::AttributeLoc;
use inkwell::builder::Builder;
use inkwell::intrinsics::Intrinsic;
use inkwell::types::BasicTypeEnum;
use inkwell::values::{BasicMetadataValueEnum, BasicValueEnum, FloatValue, IntValue};
use inkwell::{FloatPredicate as Float, IntPredicate as Int};

use crate::Error;
use crate::module::Declarations;

type Value<'c> = BasicValueEnum<'c>;

pub(crate) struct Arithmetic<'a, 'c> {
    pub(crate) code: &'a Builder<'c>,
    pub(crate) declarations: &'a Declarations<'a, 'c>,
}

impl<'c> Arithmetic<'_, 'c> {
    pub(crate) fn constant(&self, ty: Type, bits: u32) -> Result<Value<'c>, Error> {
        Ok(match self.declarations.machine_type(ty) {
            BasicTypeEnum::IntType(integer) => integer.const_int(bits.into(), false).into(),
            float => {
                let bits = self.declarations.context.i32_type().const_int(bits.into(), false);
                self.code.build_bit_cast(bits, float, "")?
            }
        })
    }

    fn intrinsic(
        &self,
        name: &str,
        types: &[BasicTypeEnum<'c>],
        arguments: &[BasicMetadataValueEnum<'c>],
    ) -> Result<Value<'c>, Error> {
        let function = Intrinsic::find(name)
            .and_then(|found| found.get_declaration(self.declarations.module, types));
        let missing = || Error::Failed(format!("there is no {name}"));
        self.code
            .build_call(function.ok_or_else(missing)?, arguments, "")?
            .try_as_basic_value()
            .basic()
            .ok_or_else(missing)
    }

    /// The same integer, of which LLVM then knows nothing. It costs no instruction.
    pub(crate) fn obscure(&self, value: Value<'c>) -> Result<Value<'c>, Error> {
        let ty = value.into_int_value().get_type().fn_type(&[value.get_type().into()], false);
        let (text, constraints) = (String::new(), "=r,0".to_owned());
        let nothing = self.declarations.context.create_inline_asm(
            ty,
            text,
            constraints,
            false,
            false,
            None,
            false,
        );
        let call = self.code.build_indirect_call(ty, nothing, &[value.into()], "")?;
        // A `memory` of 0 is none at all.
        for name in ["memory", "nounwind", "willreturn"] {
            call.add_attribute(AttributeLoc::Function, self.declarations.attribute(name, 0));
        }
        call.try_as_basic_value()
            .basic()
            .ok_or_else(|| Error::Failed("a value was lost".to_owned()))
    }

    pub(crate) fn unary(&self, op: UnaryOp, value: Value<'c>) -> Result<Value<'c>, Error> {
        let plain = |name| self.intrinsic(name, &[value.get_type()], &[value.into()]);
        match op {
            UnaryOp::Not => Ok(self.code.build_not(value.into_int_value(), "")?.into()),
            UnaryOp::Negate if value.is_float_value() => {
                Ok(self.code.build_float_neg(value.into_float_value(), "")?.into())
            }
            UnaryOp::Negate => Ok(self.code.build_int_neg(value.into_int_value(), "")?.into()),
            UnaryOp::Abs => plain("llvm.fabs"),
            UnaryOp::Sqrt => plain("llvm.sqrt"),
            UnaryOp::Floor => plain("llvm.floor"),
            UnaryOp::Truncate => plain("llvm.trunc"),
            UnaryOp::CountOnes => plain("llvm.ctpop"),
            UnaryOp::LeadingZeros => {
                let zero_is_poison = self.constant(Type::Bool, 0)?;
                self.intrinsic(
                    "llvm.ctlz",
                    &[value.get_type()],
                    &[value.into(), zero_is_poison.into()],
                )
            }
        }
    }

    pub(crate) fn binary(
        &self,
        op: BinaryOp,
        ty: Type,
        left: Value<'c>,
        right: Value<'c>,
    ) -> Result<Value<'c>, Error> {
        if ty == Type::F32 {
            return self
                .on_floats(op, left.into_float_value(), right.into_float_value())
                .map(Value::from);
        }
        let (a, b, code) = (left.into_int_value(), right.into_int_value(), self.code);
        let extreme = |unsigned, signed| {
            let name = if ty == Type::U16 { unsigned } else { signed };
            self.intrinsic(name, &[left.get_type()], &[left.into(), right.into()])
        };
        Ok(match op {
            BinaryOp::Add => code.build_int_add(a, b, "")?.into(),
            BinaryOp::Sub => code.build_int_sub(a, b, "")?.into(),
            BinaryOp::Mul => code.build_int_mul(a, b, "")?.into(),
            BinaryOp::Div | BinaryOp::Rem => self.divide(op, ty, a, b)?.into(),
            BinaryOp::And => code.build_and(a, b, "")?.into(),
            BinaryOp::Or => code.build_or(a, b, "")?.into(),
            BinaryOp::Xor => code.build_xor(a, b, "")?.into(),
            BinaryOp::Shl | BinaryOp::Shr => self.shift(op, a, b)?.into(),
            BinaryOp::Min => extreme("llvm.umin", "llvm.smin")?,
            BinaryOp::Max => extreme("llvm.umax", "llvm.smax")?,
        })
    }

    fn on_floats(
        &self,
        op: BinaryOp,
        a: FloatValue<'c>,
        b: FloatValue<'c>,
    ) -> Result<FloatValue<'c>, Error> {
        Ok(match op {
            BinaryOp::Add => self.code.build_float_add(a, b, "")?,
            BinaryOp::Sub => self.code.build_float_sub(a, b, "")?,
            BinaryOp::Mul => self.code.build_float_mul(a, b, "")?,
            BinaryOp::Div => self.code.build_float_div(a, b, "")?,
            _ => return Err(Error::Failed(format!("floats have no `{}`", op.name()))),
        })
    }

    fn choose(
        &self,
        condition: IntValue<'c>,
        then: IntValue<'c>,
        otherwise: IntValue<'c>,
    ) -> Result<IntValue<'c>, Error> {
        Ok(self.code.build_select(condition, then, otherwise, "")?.into_int_value())
    }

    /// The count is masked, since one of the width or more would give poison.
    fn shift(
        &self,
        op: BinaryOp,
        value: IntValue<'c>,
        count: IntValue<'c>,
    ) -> Result<IntValue<'c>, Error> {
        let ty = value.get_type();
        let highest = ty.const_int((ty.get_bit_width() - 1).into(), false);
        let safe = self.code.build_and(count, highest, "")?;
        let shifted = match op {
            BinaryOp::Shl => self.code.build_left_shift(value, safe, "")?,
            _ => self.code.build_right_shift(value, safe, false, "")?,
        };
        self.choose(
            self.code.build_int_compare(Int::ULE, count, highest, "")?,
            shifted,
            ty.const_zero(),
        )
    }

    /// Dividing by 0, or the least integer by -1, is undefined, so those divisors become 1.
    fn divide(
        &self,
        op: BinaryOp,
        ty: Type,
        a: IntValue<'c>,
        b: IntValue<'c>,
    ) -> Result<IntValue<'c>, Error> {
        let (code, integer) = (self.code, a.get_type());
        let (one, all_ones) = (integer.const_int(1, false), integer.const_all_ones());
        let is_zero = code.build_int_compare(Int::EQ, b, integer.const_zero(), "")?;
        let divisor = self.choose(is_zero, one, b)?;
        let result = if ty == Type::U16 {
            match op {
                BinaryOp::Div => code.build_int_unsigned_div(a, divisor, "")?,
                _ => code.build_int_unsigned_rem(a, divisor, "")?,
            }
        } else {
            let is_minus_one = code.build_int_compare(Int::EQ, b, all_ones, "")?;
            let divisor = self.choose(is_minus_one, one, divisor)?;
            match op {
                BinaryOp::Div => self.choose(
                    is_minus_one,
                    code.build_int_neg(a, "")?,
                    code.build_int_signed_div(a, divisor, "")?,
                )?,
                _ => code.build_int_signed_rem(a, divisor, "")?,
            }
        };
        self.choose(is_zero, if op == BinaryOp::Div { all_ones } else { a }, result)
    }

    pub(crate) fn compare(
        &self,
        op: Comparison,
        ty: Type,
        left: Value<'c>,
        right: Value<'c>,
    ) -> Result<Value<'c>, Error> {
        let (float, signed, unsigned) = match op {
            Comparison::Eq => (Float::OEQ, Int::EQ, Int::EQ),
            Comparison::Ne => (Float::UNE, Int::NE, Int::NE),
            Comparison::Lt => (Float::OLT, Int::SLT, Int::ULT),
            Comparison::Le => (Float::OLE, Int::SLE, Int::ULE),
            Comparison::Gt => (Float::OGT, Int::SGT, Int::UGT),
            Comparison::Ge => (Float::OGE, Int::SGE, Int::UGE),
            Comparison::Below => (Float::OLT, Int::ULT, Int::ULT),
        };
        let integers =
            |op| self.code.build_int_compare(op, left.into_int_value(), right.into_int_value(), "");
        Ok(Value::from(match ty {
            Type::F32 => self.code.build_float_compare(
                float,
                left.into_float_value(),
                right.into_float_value(),
                "",
            )?,
            Type::I32 => integers(signed)?,
            Type::Bool | Type::U16 => integers(unsigned)?,
        }))
    }

    pub(crate) fn convert(
        &self,
        from: Type,
        to: Type,
        value: Value<'c>,
    ) -> Result<Value<'c>, Error> {
        let wanted = self.declarations.machine_type(to);
        if from == Type::F32 {
            return self.intrinsic("llvm.fptosi.sat", &[wanted, value.get_type()], &[value.into()]);
        }
        let value = value.into_int_value();
        Ok(match (from, to) {
            (Type::I32, Type::F32) => {
                self.code.build_signed_int_to_float(value, wanted.into_float_type(), "")?.into()
            }
            (_, Type::F32) => {
                self.code.build_unsigned_int_to_float(value, wanted.into_float_type(), "")?.into()
            }
            _ => {
                self.code.build_int_cast_sign_flag(value, wanted.into_int_type(), false, "")?.into()
            }
        })
    }
}
