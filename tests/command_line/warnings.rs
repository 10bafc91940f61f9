//! The options that choose warnings.

use crate::sandbox::{Finished, Run, Sandbox};

fn check(body: &str, options: &str) -> Finished {
    let sandbox = Sandbox::with(body);
    sandbox.basc(&format!("check prog.bas {options}")).finish()
}

#[test]
fn options_silence_a_warning_or_make_it_an_error() {
    check("b0 = 256", "").expect(0).says("0 is stored");
    check("b0 = 256", "--allow big-constant").expect(0).says_nothing();
    check("b0 = 256", "--deny big-constant").expect(1).says("error: 256 does not fit");
    check("b0 = 256", "--deny all --allow big-constant").expect(0).says_nothing();
    check("b0 = 256", "--deny big-constnat").expect(2).says("big-constant");
    check("b0 = b1 + b2 * 3", "").expect(0).says_nothing();
}

#[test]
fn a_denied_warning_is_found_behind_any_number_of_others() {
    let body = "b0 = 256\n".repeat(80) + "x: if w0 < 0 then x";
    check(&body, "--deny negative-comparison").expect(1).says("unsigned");
}
