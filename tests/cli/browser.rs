//! The HTML report in headless Chromium, which `CHROMIUM` names if it is not `chromium` on the
//! path.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::Folder;

const NAME: &str = "<img src=x onerror=alert(1)>&amp;\".mtx";
const COMMENT: &str = "</pre><script>document.title = 'taken'</script><!-- &lt;";

/// Chromium, driven through the DevTools protocol on a pair of pipes.
struct Browser {
    child: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    events: Vec<Value>,
}

impl Browser {
    fn start(folder: &Folder) -> Self {
        let program = std::env::var_os("CHROMIUM").unwrap_or("chromium".into());
        Command::new(&program).arg("--version").output().expect("this test needs Chromium");
        let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
                     --disable-background-networking --disable-component-update \
                     --remote-debugging-pipe --window-size=1400,1600";
        // Chromium refuses to run as root with its sandbox on.
        let is_root = folder.0.path().metadata().unwrap().uid() == 0;
        let mut command = Command::new("sh");
        command
            .args(["-c", "exec \"$0\" \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1"])
            .arg(program);
        command.args(flags.split_whitespace()).args(is_root.then_some("--no-sandbox"));
        command.arg(format!("--user-data-dir={}", folder.path("profile").display()));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut browser = Self { child, replies, session: None, events: Vec::new() };
        let target =
            browser.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"].take();
        let mut attached =
            browser.call("Target.attachToTarget", json!({"targetId": target, "flatten": true}));
        browser.session = Some(attached["sessionId"].take());
        browser
    }

    fn receive(&mut self) -> Value {
        let mut message = Vec::new();
        self.replies.read_until(0, &mut message).unwrap();
        serde_json::from_slice(message.strip_suffix(&[0]).expect("the browser stays up")).unwrap()
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        let mut request = json!({"id": 1, "method": method, "params": params});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        write!(self.child.stdin.as_ref().unwrap(), "{request}\0").unwrap();
        loop {
            let mut message = self.receive();
            if message["id"] == 1 {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    fn open(&mut self, url: &str) {
        for domain in ["Page", "Runtime", "Network", "Log"] {
            self.call(&format!("{domain}.enable"), json!({}));
        }
        self.events.clear();
        self.call("Page.navigate", json!({"url": url}));
        while self.events_of("Page.loadEventFired").is_empty() {
            let event = self.receive();
            self.events.push(event);
        }
    }

    fn events_of(&self, method: &str) -> Vec<&Value> {
        self.events.iter().filter(|event| event["method"] == method).collect()
    }

    fn evaluate(&mut self, expression: &str) -> Value {
        let params = json!({"expression": expression, "returnByValue": true});
        self.call("Runtime.evaluate", params)["result"]["value"].take()
    }

    fn mouse(&mut self, kind: &str, [x, y]: [f64; 2], is_held: bool) {
        let button = if is_held || kind == "mouseReleased" { "left" } else { "none" };
        let params =
            json!({"type": kind, "x": x, "y": y, "button": button, "buttons": u8::from(is_held)});
        self.call("Input.dispatchMouseEvent", params);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It closes when its pipe does.
        drop(self.child.stdin.take());
        drop(self.child.wait());
    }
}

/// A folder with a report on a file whose name and comment are hostile to HTML.
fn reported() -> Folder {
    let folder = Folder::new();
    folder.write(NAME, folder.read("wheel.mtx").replacen("\n%", &format!("\n% {COMMENT}\n%"), 1));
    assert!(
        folder.command("order --report report.html").arg(NAME).output().unwrap().status.success()
    );
    folder
}

#[test]
fn the_report_escapes_what_the_file_says() {
    let page = reported().read("report.html");
    assert!(!page.contains("<img src=x") && page.matches("<script").count() == 1);
}

#[test]
#[ignore = "needs Chromium"]
fn the_report_turns_and_recolours_offline_and_keeps_text_as_text() {
    let folder = reported();
    let mut browser = Browser::start(&folder);
    let url = format!("file://{}", folder.path("report.html").display());
    browser.open(&url);
    assert_eq!(browser.evaluate("document.title"), format!("{NAME} - vmo"));
    assert_eq!(browser.evaluate("document.querySelector('h1').textContent"), NAME);
    assert_eq!(
        browser.evaluate("document.querySelector('pre').textContent.split('\\n')[0]"),
        COMMENT
    );
    assert_eq!(
        browser.evaluate("[...document.images].map(i => i.naturalWidth)"),
        json!([642, 642, 642])
    );
    let legend = browser.evaluate("document.querySelector('.legend').innerText").to_string();
    assert!(["part", "cut", "fill"].iter().all(|word| legend.contains(word)), "{legend}");

    let view = |browser: &mut Browser| browser.evaluate("layout.toDataURL()");
    let first = view(&mut browser);
    let corner =
        browser.evaluate("layout.scrollIntoView(); layout.getBoundingClientRect().toJSON()");
    let [x, y] = ["x", "y"].map(|axis| corner[axis].as_f64().unwrap() + 100.0);
    browser.mouse("mouseMoved", [x, y], false);
    assert!(view(&mut browser) == first, "it turned with no button held");
    browser.mouse("mousePressed", [x, y], true);
    browser.mouse("mouseMoved", [x + 90.0, y + 40.0], true);
    browser.mouse("mouseReleased", [x + 90.0, y + 40.0], false);
    let turned = view(&mut browser);
    assert!(turned != first, "dragging did not turn it");
    browser.evaluate(
        "colouring.value = 'dissection depth'; colouring.dispatchEvent(new Event('change'))",
    );
    assert!(view(&mut browser) != turned, "the colours did not change");
    assert_eq!(browser.evaluate("depths.hidden"), false);

    assert_is_quiet(&browser, &url);
}

#[test]
#[ignore = "needs Chromium"]
fn the_bars_of_a_comparison_are_as_long_as_their_figures() {
    let folder = Folder::new();
    folder.write(NAME, "1 2 3 4");
    let mut command = folder.command("compare arrow.mtx --presets fast --no-peers --report a.html");
    assert!(command.arg(NAME).output().unwrap().status.success());
    let (mut browser, url) =
        (Browser::start(&folder), format!("file://{}", folder.path("a.html").display()));
    browser.open(&url);
    let rows = "[...document.querySelector('.bars').rows]";
    let labels = browser.evaluate(&format!("{rows}.map(row => row.cells[0].textContent)"));
    assert_eq!(labels, json!(["as given", "vmo fast", NAME]));
    let tenths = "Math.round(10 * row.querySelector('b').offsetWidth / row.cells[1].offsetWidth)";
    assert_eq!(browser.evaluate(&format!("{rows}.map(row => {tenths})")), json!([10, 7, 10]));
    assert_is_quiet(&browser, &url);
}

/// The page has asked for nothing but itself, and has given no error.
fn assert_is_quiet(browser: &Browser, url: &str) {
    for event in browser.events_of("Network.requestWillBeSent") {
        let requested = event["params"]["request"]["url"].as_str().unwrap();
        assert!(requested == url || requested.starts_with("data:"), "{requested}");
    }
    let complaints =
        ["Runtime.exceptionThrown", "Log.entryAdded"].map(|kind| browser.events_of(kind));
    assert!(complaints.iter().all(Vec::is_empty), "{complaints:?}");
}
