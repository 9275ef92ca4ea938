//! Settings, and the cap on jobs.

use serde_json::{Value, json};

use crate::client::{Client, eventually, text};
use crate::{EASY, ENDLESS, URI, start_endless};

fn configure(client: &mut Client, section: Value) {
    client.notify("workspace/didChangeConfiguration", json!({ "settings": { "sygus": section } }));
}

fn queue(client: &mut Client, uri: &str, source: &str) {
    client.open(uri, source);
    client.command("synthesize", uri);
    let waiting = ["Cancel", "waiting for another job to end"];
    eventually("the job is queued", || client.lenses(uri) == waiting);
}

#[test]
fn a_third_job_waits_for_one_of_two() {
    let mut client = Client::start();
    start_endless(&mut client, "untitled:1");
    start_endless(&mut client, "untitled:2");
    queue(&mut client, "untitled:withdrawn", ENDLESS);
    queue(&mut client, URI, EASY);
    assert_eq!(client.jobs().len(), 2);
    client.command("cancel", "untitled:withdrawn");
    client.command("cancel", "untitled:1");
    client.diagnostic(URI, "solved");
    assert_eq!(client.lenses("untitled:2")[0], "Cancel");
}

#[test]
fn a_higher_cap_lets_a_waiting_job_start() {
    let mut client = Client::start();
    configure(&mut client, json!({ "jobs": 1 }));
    start_endless(&mut client, "untitled:1");
    queue(&mut client, URI, EASY);
    configure(&mut client, json!({ "jobs": 2 }));
    client.diagnostic(URI, "solved");
}

#[test]
fn the_next_job_takes_new_settings_and_a_command_overrides_them() {
    let mut client = Client::start();
    client.open(URI, ENDLESS);
    configure(&mut client, json!({ "level": "intervals", "timeout": 0.2 }));
    for (level, levels) in [(Value::Null, 2), (json!("octagons"), 3)] {
        client.command_with("synthesize", json!({ "uri": URI, "level": level }));
        assert_eq!(client.event(URI, "started")["ladder"].as_array().unwrap().len(), levels);
        assert_eq!(client.event(URI, "finished")["outcome"], "unknown");
    }
}

#[test]
fn settings_are_fetched_and_a_bad_one_costs_only_itself() {
    let mut client = Client::start();
    client.wait("workspace/configuration", |_| true);
    client.settings = json!({ "threads": "many", "level": "hexagons", "server": { "path": "" } });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    assert!(client.message().starts_with("Ignored `sygus.threads`"));
    client.open(URI, EASY);
    client.command("synthesize", URI);
    let unknown = client.diagnostic(URI, "unknown");
    assert!(text(&unknown["message"]).contains("hexagons"), "{unknown}");
}
