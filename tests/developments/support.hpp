#pragma once

#include <catch2/catch.hpp>
#include <filesystem>

#include "check/process.hpp"
#include "check/temporary_folder.hpp"
#include "core/diagnostic.hpp"
#include "support/run.hpp"

namespace surd::developments {

namespace fs = std::filesystem;

struct Outcome {
  int status;
  std::string text;
};

inline Outcome run_surd(const std::vector<std::string>& arguments) {
  const test::Run run(arguments);
  return {run.status, run.out + run.err};
}

inline std::string fixture(const std::string& name) {
  return SURD_SOURCE_DIR "/tests/developments/fixtures/" + name + ".v";
}

inline std::string text_of(const fs::path& path) {
  return load_source(path.string())->text();
}

/// All that a program prints, after "failed: " if it does.
inline std::string run_in(const fs::path& folder, const std::vector<std::string>& command) {
  const ProcessResult result = run_process({command, folder, "", std::chrono::seconds(600)});
  return (result.succeeded() ? "" : "failed: ") + result.output + result.errors;
}

/// One output folder for all tests, so that surd's libraries are compiled once.
class Workshop {
 public:
  static Workshop& shared() {
    static Workshop workshop;
    return workshop;
  }

  /// Transforms a file, replays its certificate, and returns what coqc says of the source and of the output
  /// with `more` after it.
  std::string build(const std::string& source, const std::string& more) {
    const std::string stem = fs::path(source).stem().string();
    const Outcome made = run_surd({"transform", source, "-o", folder_.path().string()});
    if (made.status != 0) return made.text;
    const Outcome replayed = run_surd({"check", (folder_.path() / (stem + ".cert.json")).string()});
    if (replayed.status != 0) return replayed.text;
    folder_.write(stem + "_used.v", text_of(folder_.path() / (stem + "_elim.v")) + more);
    std::string said;
    for (const std::string name : {"SurdRules", "SurdStack", "SurdBridge"}) {
      if (fs::exists(folder_.path() / (name + ".v")) && !fs::exists(folder_.path() / (name + ".vo")))
        said += compile(name);
    }
    said += compile(stem);
    return said + compile(stem + "_used");
  }

 private:
  std::string compile(const std::string& name) const {
    return run_in(folder_.path(), {"coqc", "-q", "-Q", ".", "", name + ".v"});
  }

  TemporaryFolder folder_;
};

}  // namespace surd::developments
