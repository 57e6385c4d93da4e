#include <unistd.h>

#include "core/diagnostic.hpp"
#include "support.hpp"

namespace surd::test {
namespace {

using Catch::Contains;

const std::string kMarkup = "<img src=x onerror=alert(1)>\"'&amp;";

/// Uses the page in a frame, and writes down what it sees.
constexpr const char* kDriver = R"html(<!DOCTYPE html>
<iframe src="page.html" width="1300" height="800"></iframe><pre></pre>
<script>
onload = () => {
  const page = frames[0].document;
  const all = (selector) => [...page.querySelectorAll(selector)];
  const say = (name, value) => document.querySelector("pre").append(`${name}: ${value};\n`);
  const visible = () => all("tr[data-status]").filter((row) => row.offsetHeight > 0);
  const click = (words) => all("button").find((button) => button.textContent.startsWith(words)).click();
  say("foreign elements", all("img, iframe, link, [src], [onerror]").length + all("script").length - 1);
  say("markup as text", ["h1", "#source"].map((part) => all(part)[0].textContent.includes(`onerror=alert(1)>"'&amp;`)));
  say("broken links", all("a").filter((a) => !page.getElementById(a.getAttribute("href").slice(1))).length);
  const [left, right] = all(".pane").map((pane) => pane.getBoundingClientRect());
  say("side by side", left.top === right.top && left.right <= right.left);
  click("refuted");
  say("refuted", visible().map((row) => row.querySelector("code").textContent));
  click("all");
  say("all are back", visible().length === all("tr[data-status]").length);
  click("lands_before?_e");
  say("shown", all(".shown").map((line) => line.textContent.trim().split("(")[0]));
  all("#output .shown a")[0].click();
  const proof = all("details[open]")[0];
  say("unfolded", proof.querySelector("summary code").textContent);
  say("it has", [proof.querySelectorAll("table").length, proof.querySelector("a[href^='#obligation-']") !== null]);
  say("graph", all("svg text").map((text) => text.textContent) + " with " + all("svg path").length + " edges");
};
</script>)html";

TEST_CASE("the page works in a browser, and markup stays text") {
  if (!have("z3") || !have("chromium")) return;
  const TemporaryFolder folder;
  const auto file = folder.write(kMarkup + "/t.pvs", theory("% </li></script>" + kMarkup + kBallistics));
  REQUIRE(Run({"audit", file, "--html", folder.path() / "page.html"}).status == kRefuted);
  Command browser{.arguments = {"chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                                "--disable-background-networking", "--disable-component-update",
                                "--disable-sync", "--allow-file-access-from-files", "--dump-dom",
                                "--user-data-dir=" + (folder.path() / "profile").string(),
                                "file://" + folder.write("driver.html", kDriver).string()},
                  .time_limit = std::chrono::minutes(2)};
  if (geteuid() == 0) browser.arguments.emplace_back("--no-sandbox");
  const ProcessResult result = run_process(browser);
  INFO(result.errors);
  CHECK_THAT(result.output, Contains(R"(<pre>foreign elements: 0;
markup as text: true,true;
broken links: 0;
side by side: true;
refuted: landing.radicand.1,landing.divisor.1;
all are back: true;
shown: lands_before?,lands_before?_e;
unfolded: lands_before?_e;
it has: 2,true;
graph: landing (output),moment,lands_before? (output) with 2 edges;
</pre>)"));
}

TEST_CASE("the page is the same each time, and replaces only a page of surd's") {
  const TemporaryFolder folder;
  const auto file = folder.write("t.pvs", theory(kBallistics));
  const auto page = folder.write("page.html", "<!DOCTYPE html>\n<!-- Written by surd. -->");
  CHECK(Run({"audit", file, "--html", page}).status ==
        Run({"audit", file, "--html", folder.path() / "again.html"}).status);
  CHECK_THAT(load_source(page)->text(), Contains("landing.radicand.1"));
  CHECK(load_source(page)->text() == load_source(folder.path() / "again.html")->text());
  const Run refused({"audit", file, "--html", file});
  CHECK(refused.status == kBadInput);
  CHECK_THAT(refused.err, Contains("surd did not write it"));
  CHECK(load_source(file)->text() == theory(kBallistics));
}

}  // namespace
}  // namespace surd::test
