//! The page, as a person would use it.

use super::browser::{Browser, DOWN, ENTER, F10, RIGHT};
use super::client::Panel;
use crate::sandbox::Sandbox;

const FOLLOWER: &str = "symbol turns = w1\ndo\nif pinC.3 = 1 then\nhigh C.1\nsertxd (\"saw \", #turns)\n\
                        serrxd b0\nsertxd (\"got \", b0)\nend\nendif\npause 10\nloop";

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_click_a_breakpoint_and_the_console() {
    let sandbox = Sandbox::with(FOLLOWER);
    let panel = Panel::start(&sandbox, "prog.bas");
    let browser = Browser::open(&panel.address);
    browser.click("[aria-label='Breakpoint at line 6']");
    browser.wait_for("[aria-label='Breakpoint at line 6'][aria-pressed=true]");
    browser.click("[aria-label='C.3, input, 0']");
    browser.wait_for("[aria-label='C.1, output, 1']");
    browser.wait_for_text("#status", "Paused");
    browser.wait_for_text("[aria-current]", "sertxd (\"saw \"");

    browser.click("[aria-label=turns]");
    browser.press(format!("$2A{ENTER}"));
    browser.click("#run");
    browser.wait_for_text("#console", "saw 42");
    browser.click("#console-input");
    browser.press(format!("z{ENTER}"));
    browser.wait_for_text("#console", "got z");
    browser.wait_for_text("#ending", "The program has ended");
    browser.has_no_errors();
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_keyboard_alone_will_do() {
    let sandbox = Sandbox::with(FOLLOWER);
    sandbox.write("s.toml", "[[part]]\nkind = 'potentiometer'\nname = 'knob'\npin = 'C.4'");
    let panel = Panel::start(&sandbox, "prog.bas --scenario s.toml");
    let browser = Browser::open(&panel.address);
    browser.tab_to("[aria-label='Breakpoint at line 4']");
    browser.press(format!("{DOWN} "));
    browser.tab_to("[data-pin='C.3']");
    browser.press(ENTER);
    browser.wait_for_text("[data-status=paused] [aria-current]", "high C.1");
    browser.tab_to("[aria-label='knob.position']");
    browser.press(RIGHT);
    browser.tab_to("[aria-label=turns]");
    browser.press(format!("7{ENTER}"));
    browser.tab_to("#console-input");
    browser.press(format!("y{ENTER}"));
    browser.tab_to("#step");
    browser.press(ENTER);
    browser.wait_for_text("[data-status=paused] [aria-current]", "saw ");
    browser.tab_to("#run");
    browser.press(' ');
    browser.wait_for_text("#console", "saw 7ygot y");
    assert!(panel.get("scenario.toml").text().contains("\"knob.position\" = 0.51"));
    let unlabelled = "[...document.querySelectorAll('button, input, select, canvas')].filter(it => \
                      !it.ariaLabel && !it.labels?.length && !it.textContent).map(it => it.outerHTML)";
    assert_eq!(browser.evaluate(unlabelled), serde_json::json!([]));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn markup_stays_text() {
    const MARKUP: &str = "<marquee>hi&amp;";
    let sandbox = Sandbox::with("");
    let source = format!(
        "a$ = \"{MARKUP}\" ' </code>{MARKUP}\nPRINT a$\nLCD INIT 1, 2, 3, 4, 5, 6\nLCD 1, 1, a$\nERROR a$"
    );
    sandbox.write("<marquee>.bas", source);
    let pins = "data = ['P1', 'P2', 'P3', 'P4']\nrs = 'P5'\ne = 'P6'";
    sandbox.write("s.toml", format!("[[part]]\nkind = 'hd44780'\nname = '{MARKUP}'\n{pins}"));
    let panel = Panel::start(&sandbox, "<marquee>.bas --scenario s.toml");
    let browser = Browser::open(&panel.address);
    for place in ["#ending", "#source", "#console", ".part h3", ".lcd"] {
        browser.wait_for_text(place, MARKUP);
    }
    browser.wait_for_text("#title", "<marquee>.bas");
    assert_eq!(browser.evaluate("document.querySelector('[aria-label=\"a$\"]').value"), MARKUP);
    assert_eq!(browser.evaluate("document.querySelectorAll('marquee').length"), 0);
    browser.has_no_errors();
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_game_sees_a_key_go_down_and_up_on_a_small_screen() {
    let sandbox = Sandbox::with("");
    let source =
        "DO : LOOP UNTIL KEYDOWN = 131\nPIXEL(9, 9) = 2\nDO : LOOP WHILE KEYDOWN\nPIXEL(9, 9) = 4";
    sandbox.write("prog.bas", source);
    let panel = Panel::start(&sandbox, "prog.bas");
    let browser = Browser::open(&panel.address);
    browser.wait_for("#screen:focus");
    let pixel = "document.querySelector('#screen').getContext('2d').getImageData(9, 9, 1, 1).data";
    for (action, colour) in [("keyDown", "0,255,0,255"), ("keyUp", "255,0,0,255")] {
        browser.key(action, RIGHT);
        browser.wait_until(&format!("{pixel}.join() === '{colour}'"));
    }
    for (width, height) in [(1280, 720), (1366, 768)] {
        browser.resize(width, height);
        let page = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]";
        assert_eq!(browser.evaluate(page), serde_json::json!([width, height]));
        browser.wait_until("document.querySelector('#screen').clientHeight >= 432");
    }
    browser.has_no_errors();
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_paused_maximite_steps_from_its_screen_and_shows_the_pins_in_use() {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bas", "SETPIN 30, 8\nPIXEL(9, 9) = 2\nEND");
    let panel = Panel::start(&sandbox, "prog.bas --paused");
    let browser = Browser::open(&panel.address);
    browser.wait_for("#screen:focus");
    browser.press(F10);
    browser.wait_for_text("[data-status=paused] [aria-current]", "PIXEL");
    browser.wait_for("[data-pin=P30]");
    // P0 to P20, and P30.
    assert_eq!(browser.evaluate("document.querySelectorAll('[data-pin]').length"), 22);
    browser.click("#all-pins");
    browser.wait_for("[data-pin=P31]");
    browser.has_no_errors();
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_netbook_has_room_for_padded_comments_and_eight_waveforms() {
    let sandbox = Sandbox::with("");
    let padding = " ".repeat(40);
    let source = format!("#picaxe 20m2\ndirsB = 255{padding}' all\n{padding}' eight");
    sandbox.write("prog.bas", source);
    let panel = Panel::start(&sandbox, "prog.bas");
    let browser = Browser::open(&panel.address);
    browser.resize(1024, 600);
    browser.wait_for("#waveform[aria-label*='B.6']");
    browser.wait_until("scope.scrollHeight <= scope.clientHeight");
    let heights = "[...document.querySelectorAll('.line')].map(it => it.offsetHeight)";
    browser.wait_until(&format!("Math.max(...{heights}) < 1.5 * Math.min(...{heights})"));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_file_opens_at_its_current_line_or_else_its_first() {
    let remarks = "' a remark\n".repeat(150);
    let sandbox = Sandbox::with(&format!("{remarks}high C.1\n#include \"more.basinc\""));
    sandbox.write("more.basinc", format!("{remarks}low C.1"));
    let panel = Panel::start(&sandbox, "prog.bas --paused");
    let browser = Browser::open(&panel.address);
    browser.wait_until("source.scrollTop > 0");
    browser.click("#file option:last-child");
    browser.wait_until("source.scrollTop === 0");
    browser.click("#file option:first-child");
    browser.wait_until("source.scrollTop > 0");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_narrow_screen_keeps_its_hint_rather_than_its_frame_rate() {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bas", "SETPIN 1, 8\nPAUSE 600000");
    sandbox.write("s.toml", "[[part]]\nkind = 'led'\npin = 'P1'");
    let panel = Panel::start(&sandbox, "prog.bas --scenario s.toml");
    let browser = Browser::open(&panel.address);
    browser.resize(1024, 600);
    browser.wait_for_text("#frame-rate", "frames");
    let hint = "document.querySelector('#screen-hint')";
    browser.wait_until(&format!("{hint}.scrollHeight < 1.5 * {hint}.clientHeight"));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_maximite_keeps_its_keyboard_and_complains_only_of_present_mistakes() {
    let sandbox = Sandbox::with("");
    sandbox.write("prog.bas", "n$=\"Ada\"\nINPUT a$\nPRINT \"got \" + a$");
    let panel = Panel::start(&sandbox, "prog.bas --chip maximite");
    let browser = Browser::open(&panel.address);
    let heights = "[...document.querySelectorAll('.line')].map(it => it.offsetHeight)";
    browser.wait_until(&format!("Math.max(...{heights}) < 1.5 * Math.min(...{heights})"));
    browser.click("#console-input");
    browser.press(format!("€{ENTER}"));
    browser.wait_for_text("#alert", "no character `€`");
    browser.click("#reset");
    browser.wait_for("#screen:focus");
    panel.until("the second run", |it| it["run"] == 2);
    browser.press(format!("z{ENTER}"));
    browser.wait_for_text("#console", "got z");
    browser.wait_for_text("#status", "Ended");
    assert_eq!(browser.evaluate("document.querySelector('#alert').textContent"), "");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_page_starts_from_the_pins_that_the_program_names() {
    let sandbox = Sandbox::with("");
    let source = "#picaxe 20m2\nsymbol lamp = B.0\ndo : loop until pinC.1 = 1\nhigh lamp";
    sandbox.write("prog.bas", source);
    let panel = Panel::start(&sandbox, "prog.bas");
    let browser = Browser::open(&panel.address);
    browser.wait_for("#waveform[aria-label='Waveform of B.0, C.1']");
    browser.wait_until("document.querySelector('#slider-pin').value === 'B.1'");
}
