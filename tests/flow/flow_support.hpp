#pragma once

#include <catch2/catch.hpp>
#include <sstream>

#include "check/temporary_folder.hpp"
#include "cli/cli.hpp"
#include "core/diagnostic.hpp"
#include "support/run.hpp"

namespace surd::flow_test {

using Catch::Contains;
using Words = std::vector<std::string>;

using test::Run;

inline std::string example(const std::string& name) {
  return load_source(std::string(SURD_SOURCE_DIR) + "/examples/loops/" + name + ".imp")->text();
}

/// On one line, with single blanks and without the first line's comment.
inline std::string flat(const std::string& program) {
  std::istringstream words(program.substr(program.starts_with("//") ? program.find('\n') : 0));
  std::string text;
  for (std::string word; words >> word;) text += (text.empty() ? "" : " ") + word;
  return text;
}

/// A folder with the program p.imp.
class Bench {
 public:
  explicit Bench(const std::string& source) { folder_.write("p.imp", source); }

  std::string path(const std::string& name) const { return (folder_.path() / name).string(); }
  std::string text(const std::string& name) const { return load_source(path(name))->text(); }
  void write(const std::string& name, const std::string& content) const { folder_.write(name, content); }

  Run run(const std::string& command, const std::string& name, Words more = {}) const {
    more.insert(more.begin(), {command, path(name)});
    return Run(more);
  }
  Run optimize(const std::string& passes = "", Words more = {}) const {
    more.insert(more.end(), {"-o", folder_.path().string()});
    if (!passes.empty()) more.insert(more.end(), {"--passes", passes});
    return run("optimize", "p.imp", more);
  }
  Run check(const std::string& solvers = "z3") const {
    return run("check", "p.cert.json", {"--with", solvers, "--time-limit", "30"});
  }

  /// The target of some passes, whose witness the solvers have to accept.
  std::string checked_target(const std::string& passes = "", const std::string& solvers = "z3",
                             const Words& more = {}) const {
    const Run made = optimize(passes, more);
    INFO(made.err);
    REQUIRE(made.status == kDone);
    const Run checked = check(solvers);
    INFO(text("p_opt.imp") << checked.err);
    REQUIRE(checked.status == kDone);
    return flat(text("p_opt.imp"));
  }

  /// Checks a witness of one step, with the pairs given as JSON.
  Run check_by_hand(const std::string& target, const std::string& pairs,
                    const std::string& rule = "stuttering") const {
    write("q.imp", target);
    write("p.cert.json",
          R"({"format": 1, "kind": "witness", "source": "p.imp", "target": "q.imp", "steps": [{"rule": ")" +
              rule + R"(-simulation", "pairs": [)" + pairs + "]}]}");
    return check();
  }

  /// Replaces the first occurrence of some text in a file.
  void edit(const std::string& name, const std::string& from, const std::string& to) const {
    std::string content = text(name);
    REQUIRE_THAT(content, Contains(from));
    write(name, content.replace(content.find(from), from.size(), to));
  }

 private:
  TemporaryFolder folder_;
};

inline std::string target_of(const std::string& source, const std::string& passes = "") {
  return Bench(source).checked_target(passes);
}

inline void check_refusal(const Run& run, Status status, const std::string& message) {
  INFO(run.out << run.err);
  CHECK(run.status == status);
  CHECK_THAT(run.err, Contains(message));
}

}  // namespace surd::flow_test
