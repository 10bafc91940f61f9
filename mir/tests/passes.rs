//! That each pass fires. That none changes a result is checked beside the back end.

use basc_mir::{Program, passes, verify};

fn optimised(text: &str) -> Program {
    let mut program: Program = format!("region ram 128\n{text}").parse().unwrap();
    passes::optimise(&mut program);
    verify(&program).unwrap();
    program
}

/// How many lines of blocks that are neither cold nor the entry hold `text`.
fn hot_lines(program: &Program, text: &str) -> usize {
    let listing = program.to_string();
    let mut hot = false;
    let lines = listing.lines().filter(|line| {
        if line.starts_with('b') {
            hot = *line != "b0:" && !line.ends_with("cold");
        }
        hot && line.contains(text)
    });
    lines.count()
}

fn endless_loop(body: &str) -> Program {
    optimised(&format!(
        "procedure main() {{
        b0:
            tick 7i32
            jump b1
        b1:
            poll b2, b3
        b2: cold
            call poll()
            jump b3
        b3:
            {body}
        }}"
    ))
}

#[test]
fn a_loop_reads_overlapping_variables_from_registers() {
    let program = endless_loop(
        "%0:u16 = load word[ram+0]
        %1:u16 = load bit1[ram+1]
        %2:u16 = add %0, %1
        store byte[ram+0], %2
        jump b1",
    );
    assert_eq!(hot_lines(&program, "load"), 0, "{program}");
    assert_eq!(hot_lines(&program, "store"), 1);
}

#[test]
fn a_pointer_that_may_reach_a_variable_costs_one_comparison() {
    let program = endless_loop(
        "%0:u16 = load byte[ram+0]
        %1:u16 = and %0, 127
        %2:u16 = add %0, 1
        store byte[ram+0], %2
        store byte[ram+0 at %1 within 128], 9
        jump b1",
    );
    assert_eq!((hot_lines(&program, "load"), hot_lines(&program, "below")), (0, 1), "{program}");
}

#[test]
fn a_turn_of_a_loop_subtracts_from_the_budget_once() {
    let mut program = endless_loop("tick 10i32\nstore byte[ram+0], 1\ntick 20i32\njump b1");
    passes::expand(&mut program);
    assert_eq!((hot_lines(&program, "sub"), hot_lines(&program, "30i32")), (1, 1), "{program}");
}

#[test]
fn a_short_if_needs_no_branch_unless_it_sets_a_flag() {
    for (stored, branches) in [("%0", 0), ("1", 1)] {
        let program = endless_loop(&format!(
            "%0:u16 = load word[ram+0]
            %1:bool = lt %0, 5
            branch %1, b4, b1
        b4:
            tick 3i32
            store word[ram+2], {stored}
            jump b1"
        ));
        assert_eq!(hot_lines(&program, "branch"), branches, "{program}");
    }
}

fn nested_gosubs(depth: u16) -> String {
    let program = optimised(&format!(
        "stacks 1 depth {depth} wrap
        procedure main() {{
        b0:
            gosub 0, b2, b1
        b1:
            exit
        b2:
            gosub 0, b4, b3
        b3:
            return 0, b1
        b4:
            store byte[ram+0], 1
            return 0, b1
        }}"
    ));
    program.to_string()
}

#[test]
fn gosubs_dissolve_unless_the_stack_could_overflow() {
    assert_eq!(nested_gosubs(2).matches("gosub").count(), 0);
    assert_eq!(nested_gosubs(1).matches("gosub").count(), 2);
}

#[test]
fn a_short_inner_loop_is_written_out_and_stores_its_counter_once() {
    let program = endless_loop(
        "store byte[ram+0], 0
        jump b4
    b4:
        poll b5, b6
    b5: cold
        call poll()
        jump b6
    b6:
        tick 5i32
        %0:u16 = load byte[ram+0]
        %1:u16 = load word[ram+2]
        %2:u16 = shr %1, %0
        %3:u16 = add %1, %2
        store word[ram+2], %3
        %4:u16 = add %0, 1
        store byte[ram+0], %4
        %5:bool = le %4, 5
        branch %5, b4, b1",
    );
    assert_eq!(hot_lines(&program, "store byte[ram+0], 6"), 1, "{program}");
    assert_eq!(hot_lines(&program, "store word"), 1);
    // The shift by 0 is gone too.
    assert_eq!(hot_lines(&program, "shr"), 5);
}

#[test]
fn only_optimising_takes_the_quick_way() {
    let text = "procedure main() {
        b0:
            either b1, b2
        b1:
            store byte[ram+0], 11
            exit
        b2:
            store byte[ram+0], 22
            exit
        }";
    assert!(optimised(text).to_string().contains("22"));
    let mut small: Program = format!("region ram 1\n{text}").parse().unwrap();
    passes::shrink(&mut small);
    assert!(small.to_string().contains("11") && !small.to_string().contains("22"));
}

#[test]
fn a_check_goes_only_if_the_counter_cannot_fail_it() {
    for (bound, checks) in [(101, 0), (100, 1)] {
        let program = endless_loop(&format!(
            "%0:i32 = copy 0i32
            jump b4
        b4:
            %1:bool = below %0, {bound}i32
            branch %1, b5, b6
        b5:
            call poll()
            %0:i32 = add %0, 1i32
            %2:bool = le %0, 100i32
            branch %2, b4, b1
        b6: cold
            exit"
        ));
        assert_eq!(program.to_string().matches("below").count().min(1), checks, "{program}");
    }
}

#[test]
fn only_a_power_of_two_is_divided_by_multiplying() {
    for (divisor, divisions) in [("4.0f32", 0), ("3.0f32", 1)] {
        let program = endless_loop(&format!(
            "%0:f32 = load float[ram+0]
            %1:f32 = div %0, {divisor}
            store float[ram+0], %1
            jump b1"
        ));
        assert_eq!(hot_lines(&program, "div").min(1), divisions, "{program}");
    }
}

#[test]
fn a_procedure_goes_once_its_calls_are_copies() {
    let program = optimised(
        "procedure main() {
        b0:
            invoke small()
            exit
        }
        procedure small() {
        b0:
            store byte[ram+0], 11
            exit
        }",
    );
    assert_eq!(program.procedures.len(), 1, "{program}");
    assert!(program.to_string().contains("store byte[ram+0], 11"));
}
