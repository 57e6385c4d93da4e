#include "emitters/html/page.hpp"

#include <fmt/core.h>

#include "emitters/common/text.hpp"
#include "emitters/html/markup.hpp"

namespace surd {
namespace {

using html::escaped;
using Status = AuditReport::Status;

struct Asset {
  std::string_view name;
  std::string_view text;
};

// The style sheet, then the script.
constexpr Asset kAssets[] = {
#include "page_files.inc"
};

// Every string that the functions below take or return is markup; text comes in through `escaped` or `code`.

std::string code(std::string_view text) {
  return "<code>" + escaped(text) + "</code>";
}

std::string link(std::string_view id, const std::string& content) {
  return id.empty() ? content : fmt::format(R"(<a href="#{}">{}</a>)", id, content);
}

std::string badge(Status status, std::string_view words) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", status_name(status), words);
}

std::string aside(const std::string& content) {
  return content.empty() ? "" : R"(<div class="aside">)" + content + "</div>";
}

std::string row(const std::vector<std::string>& cells, std::string_view attributes = "") {
  return fmt::format("<tr{}><td>{}</td></tr>\n", attributes, join(cells, "</td><td>"));
}

std::string table(const std::vector<std::string>& heads, const std::string& rows) {
  if (rows.empty()) return "";
  return fmt::format(
      "<div class=\"wide\"><table><thead><tr><th>{}</th></tr></thead><tbody>\n{}</tbody></table></div>\n",
      join(heads, "</th><th>"), rows);
}

class Page {
 public:
  explicit Page(const AuditReport& report) : report_(report) {}

  std::string text() const {
    std::string menu;
    std::string sections;
    const auto section = [&](const char* id, const char* title, const std::string& content) {
      menu += link(id, title);
      sections += fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, content);
    };
    section("trusted", "What is trusted", trusted());
    section("code", "Source and output", listings());
    section("obligations", "Obligations", obligations());
    if (!report_.program) section("definitions", "Definedness", definitions());
    section("rounding", "Rounding", rounding());
    if (!report_.c_functions.empty() || !report_.c_obstacle.empty())
      section("memory", "Memory of the C", memory());
    if (!report_.program) section("proofs", "Templates and steps", proofs());
    if (!report_.program) section("graph", "Dependency graph", graph());
    return fmt::format(R"(<!DOCTYPE html>
<!-- Written by surd. -->
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Audit of {0}</title>
<style>
{1}</style></head><body>
<nav>{2}</nav>
<header><h1>Audit of <code>{0}</code></h1>
{3}</header>
{4}<script>
{5}</script></body></html>
)",
                       escaped(report_.subject), kAssets[0].text, menu, verdict(), sections, kAssets[1].text);
  }

 private:
  std::string place(const Location& where) const {
    if (!where.file) return "";
    return link(html::line_id(report_, where),
                escaped(fmt::format("{}:{}:{}", where.file->name(), where.file->line_at(where.offset),
                                    where.file->column_at(where.offset))));
  }

  std::string obligation_link(std::size_t i) const {
    return link(fmt::format("obligation-{}", i), code(report_.obligations[i].id));
  }

  std::string verdict() const {
    const bool open = report_.count(Status::Unknown) + report_.count(Status::Error) > 0;
    const Status worst = report_.count(Status::Refuted) > 0 ? Status::Refuted
                         : open                             ? Status::Unknown
                                                            : Status::Proved;
    std::vector<std::string> refuted;
    for (std::size_t i = 0; i < report_.obligations.size(); ++i) {
      if (report_.obligations[i].status == Status::Refuted) refuted.push_back(obligation_link(i));
    }
    std::string text =
        fmt::format("<p class=\"verdict {}\">{}{}</p>\n", status_name(worst), summary_text(report_),
                    refuted.empty() ? "" : " (" + join(refuted, ", ") + ")");
    for (const std::string& warning : report_.warnings)
      text += "<p class=\"verdict unknown\">" + escaped(warning) + "</p>\n";
    return text;
  }

  std::string trusted() const {
    std::string items;
    for (const std::string& sentence : report_.trusted) items += "<li>" + escaped(sentence) + "</li>\n";
    return "<ul>\n" + items + "</ul>\n";
  }

  /// What follows each line that has something to link to, by the line's id.
  std::unordered_map<std::string, std::string> margin_notes() const {
    std::unordered_map<std::string, std::string> notes;
    for (std::size_t i = 0; i < report_.targets.size(); ++i) {
      notes[html::line_id(report_, report_.targets[i].location)] +=
          link(fmt::format("target-{}", i), badge(Status::Proved, "proof"));
    }
    for (std::size_t i = 0; i < report_.obligations.size(); ++i) {
      const AuditReport::Obligation& one = report_.obligations[i];
      if (one.status == Status::Proved) continue;
      notes[html::line_id(report_, one.location)] +=
          link(fmt::format("obligation-{}", i), badge(one.status, one.kind + " " + status_name(one.status)));
    }
    return notes;
  }

  std::string pane(const std::vector<SourcePtr>& files, const char* side) const {
    std::unordered_map<std::string, std::string> notes = margin_notes();
    std::string text;
    for (std::size_t i = 0; i < files.size(); ++i) {
      const SourceFile& file = *files[i];
      text += "<h3>" + escaped(file.name()) + "</h3><ol>\n";
      const std::size_t lines = file.text().empty() ? 0 : file.line_at(file.text().size() - 1);
      for (std::size_t line = 1; line <= lines; ++line) {
        const std::string id = fmt::format("{}{}-{}", side, i, line);
        const std::string_view content = file.line_text(line);
        text +=
            fmt::format("<li id=\"{}\"{}>{}{}</li>\n", id,
                        content.starts_with('%') ? " class=\"comment\"" : "", escaped(content), notes[id]);
      }
      text += "</ol>\n";
    }
    return fmt::format("<div class=\"pane\" id=\"{}\" tabindex=\"0\">\n{}</div>\n", side, text);
  }

  std::string listings() const {
    std::string buttons;
    for (const AuditReport::Target& target : report_.targets) {
      buttons += fmt::format("<button data-lines=\"{} {}\">{}</button>\n",
                             html::line_id(report_, target.source_location),
                             html::line_id(report_, target.location), escaped(target.name));
    }
    return "<div class=\"choices\">\n" + buttons + "</div><div class=\"panes\">\n" +
           pane(report_.sources, "source") + pane(report_.outputs, "output") + "</div>\n";
  }

  std::string obligations() const {
    std::string buttons = fmt::format(R"(<button data-status="all" aria-pressed="true">all {}</button>)",
                                      report_.obligations.size());
    for (std::size_t i = 0; i < kAuditStatuses; ++i) {
      const auto status = static_cast<Status>(i);
      buttons += fmt::format(R"(<button data-status="{0}" aria-pressed="false"{2}>{0} {1}</button>)",
                             status_name(status), report_.count(status),
                             report_.count(status) == 0 ? " disabled" : "");
    }
    std::string rows;
    for (std::size_t i = 0; i < report_.obligations.size(); ++i) {
      const AuditReport::Obligation& one = report_.obligations[i];
      std::string statement =
          code(one.statement) + aside(one.given.empty() ? "" : "given " + code(one.given));
      if (one.input) statement += "<div>false at <mark>" + code(input_text(*one.input)) + "</mark></div>";
      statement += aside(escaped(one.note)) + aside(one.pvs_rests_on ? "The PVS proofs rest on this." : "");
      std::string by = escaped(one.settled_by);
      if (one.target)
        by += ", " + link(fmt::format("step-{}-{}", *one.target, one.step), fmt::format("step {}", one.step));
      rows += row({badge(one.status, status_name(one.status)), code(one.id) + aside(place(one.location)), by,
                   statement},
                  fmt::format(R"( id="obligation-{}" data-status="{}")", i, status_name(one.status)));
    }
    return "<div class=\"choices\">" + buttons + "</div>\n" +
           table({"Status", "Obligation", "Settled by", "Statement"}, rows);
  }

  std::string definitions() const {
    std::string rows;
    for (const AuditReport::Definition& one : report_.definitions) {
      const std::string input = one.input ? "at <mark>" + code(input_text(*one.input)) + "</mark>" : "";
      rows += row({link(html::line_id(report_, one.location), code(one.name)),
                   badge(one.defined, defined_text(one.defined)), escaped(one.settled_by),
                   input + aside(escaped(one.note))});
    }
    return "<p>Whether each definition of the source has a value on every input of its types, following its "
           "calls.</p>\n" +
           table({"Definition", "Verdict", "Settled by", "Details"}, rows);
  }

  std::string rounding() const {
    if (report_.tests.empty()) return "<p>Rounding can flip no test.</p>\n";
    std::string flips;
    for (const AuditReport::Flip& flip : report_.flips) {
      flips +=
          row({code(flip.definition), place(flip.location),
               "exactly " + code(flip.exact) + "<br>in doubles " +
                   (flip.changes_result ? "<mark>" + code(flip.rounded) + "</mark>" : code(flip.rounded)) +
                   aside(code(flip.command))});
    }
    std::string tests;
    for (const AuditReport::Test& test : report_.tests) {
      tests += row({test.polynomial ? code("+ - *") + " only" : "a root or a quotient", code(test.definition),
                    place(test.location), code(test.statement)});
    }
    const std::string search =
        "<h3>Inputs on which doubles take another branch</h3>\n" +
        (flips.empty()
             ? "<p>The search found none, which proves nothing.</p>\n"
             : table({"Definition", "First wrong test", "Result, and the command that shows it"}, flips));
    return (report_.program ? "" : search) +
           "<h3>Tests that rounding can flip</h3>\n<p>Exact <code>+ - *</code> settles a test that depends "
           "on nothing "
           "else. The transformation turns the other tests into such tests.</p>\n" +
           table({"Depends on", "Definition", "Place", "Test"}, tests);
  }

  std::string memory() const {
    if (!report_.c_obstacle.empty()) return "<p>There is no C: " + escaped(report_.c_obstacle) + ".</p>\n";
    std::string rows;
    for (const AuditReport::CFunction& one : report_.c_functions) {
      rows += row({code(one.name), place(one.location), std::to_string(one.stack_bytes),
                   std::to_string(one.integer_bits), error_text(one)});
    }
    return "<p>The most that each function needs, for any input. There is no heap.</p>\n" +
           table({"Function", "Place", "Bytes of stack", "Bits of integer", "Error"}, rows);
  }

  static std::string steps(const AuditReport::Target& target, std::size_t number) {
    std::string rows;
    for (std::size_t i = 0; i < target.steps.size(); ++i) {
      const AuditReport::Step& step = target.steps[i];
      std::string premises;
      for (const std::uint32_t premise : step.premises) {
        premises += link(fmt::format("step-{}-{}", number, premise), std::to_string(premise)) + " ";
      }
      rows += row({std::to_string(i), escaped(step.rule), premises, code(step.fact)},
                  fmt::format(R"( id="step-{}-{}")", number, i));
    }
    std::string names;
    for (const std::string& line : target.abbreviations) names += aside(code(line));
    return names + table({"Step", "Rule", "From", "Fact"}, rows);
  }

  std::string proofs() const {
    std::vector<std::vector<std::string>> links(report_.targets.size());
    for (std::size_t i = 0; i < report_.obligations.size(); ++i) {
      if (const auto target = report_.obligations[i].target) links.at(*target).push_back(obligation_link(i));
    }
    std::string text;
    for (std::size_t i = 0; i < report_.targets.size(); ++i) {
      const AuditReport::Target& target = report_.targets[i];
      std::string templates;
      for (const AuditReport::Template& shape : target.templates) {
        templates += row({escaped(shape.role), place(shape.location), std::to_string(shape.instances),
                          code(shape.values) + aside(shape.side.empty() ? "" : "where " + code(shape.side))});
      }
      text += fmt::format(
          "<details id=\"target-{}\"><summary><b>{}</b> for {} <span class=\"aside\">templates: {}, steps: "
          "{}</span></summary>\n"
          "<p>From {} to {}. Obligations: {}.</p>\n{}{}</details>\n",
          i, code(target.name), target.source.empty() ? "a comparison" : code(target.source),
          target.templates.size(), target.steps.size(), place(target.source_location), place(target.location),
          join(links[i], ", "),
          table({"Template for", "Place", "Instances", "Values and side conditions"}, templates),
          steps(target, i));
    }
    return text.empty() ? "<p>Nothing was transformed.</p>\n" : text;
  }

  std::string graph() const {
    if (report_.graph.empty()) return "<p>No root or quotient passes through a variable or a function.</p>\n";
    return "<p>The let variables (round) and the inputs and outputs of functions (square) that roots and "
           "quotients pass "
           "through. An arrow leads from each to those that depend on it.</p>\n<div class=\"wide\">" +
           html::graph_svg(report_) + "</div>\n";
  }

  const AuditReport& report_;
};

}  // namespace

std::string audit_page(const AuditReport& report) {
  return Page(report).text();
}

}  // namespace surd
