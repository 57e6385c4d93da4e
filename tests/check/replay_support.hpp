#pragma once

#include <catch2/catch.hpp>
#include <sstream>

#include "check/replay.hpp"
#include "check/temporary_folder.hpp"
#include "cli/cli.hpp"
#include "support/replaced.hpp"

namespace surd::test {

struct Outcome {
  int status = 0;
  std::string text;
};

inline Outcome run_surd(const std::vector<std::string>& arguments) {
  std::ostringstream text;
  const int status = run_command_line(arguments, {text, text});
  return {status, text.str()};
}

/// A source with both of its outputs and its certificate, in a folder of its own.
class Output {
 public:
  Output(const std::string& name, const std::string& text)
      : source(name), json(name.substr(0, name.find('.')) + ".cert.json") {
    made = run_surd({"transform", folder_.write(name, text), "-o", folder_.path(), "--to", "pvs,coq"});
  }

  static Output example(const std::string& name) {
    return {name, load_source(SURD_SOURCE_DIR "/examples/" + name)->text()};
  }

  std::string path(const std::string& name) const { return folder_.path() / name; }
  std::string read(const std::string& name) const { return load_source(path(name))->text(); }
  void write(const std::string& name, const std::string& text) const {
    std::filesystem::remove(path(name));  // A file that is written over is flushed to disk, which is slow.
    folder_.write(name, text);
  }

  Outcome check() const { return run_surd({"check", path(json)}); }

  /// The replay alone: the command's comparison of texts would hide a fault in it.
  Outcome replayed() const try {
    Terms terms;
    replay(terms, load_bundle(terms, path(json)));
    return {};
  } catch (const Error& error) {
    return {status_for(error.fault()), error.render()};
  }

  /// What `judge` says while one file has another text.
  Outcome with(const std::string& name, const std::string& text,
               Outcome (Output::*judge)() const = &Output::check) const {
    const std::string before = read(name);
    write(name, text);
    Outcome outcome = (this->*judge)();
    write(name, before);
    return outcome;
  }

  std::string source;
  std::string json;
  Outcome made;

 private:
  TemporaryFolder folder_;
};

inline void expect(const Outcome& outcome, int status, const std::string& words) {
  CHECK_THAT(outcome.text, Catch::Contains(words));
  INFO(outcome.text);
  CHECK(outcome.status == status);
}

}  // namespace surd::test
