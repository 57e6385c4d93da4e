#pragma once

#include <string>
#include <vector>

#include "core/theory.hpp"

namespace surd {

struct ReadOptions {
  std::vector<std::string> include_folders;  ///< Searched for imports, after the file's own folder.
  Limits limits;
  std::vector<std::string> library_path = {};  ///< Folders that hold PVS libraries, as PVS_LIBRARY_PATH does.
  bool whole_file = false;  ///< PVS: list the definitions of the file's imported theories as well.
  std::string copies =
      {};  ///< Coq: if set, the output folder whose copies are read; no project is looked for.
  /// PVS: a call of what cannot be read is an opaque value, and leaves its caller readable. So is a call of a
  /// function that has one and is in a library other than `own_library`, which by default is the input's.
  bool opaque = false;
  std::string own_library = {};
  bool as_format_1 = false;  ///< Passes over what the surd of that certificate format could not read.
  bool recursion = false;    ///< Reads definitions that recur on a natural number, and Coq's nat with them.
  bool twins = false;        ///< PVS: also their total twins in an output, which recur on a real.
  bool as_format_2 = false;  ///< Like `as_format_1`, which includes it.
};

/// The folders on PVS_LIBRARY_PATH.
std::vector<std::string> pvs_library_path();

/// The language of the theory that is read from a path, by its ending. Throws an input error for an ending
/// that stands for none.
Language language_of(const std::string& path);

/// Parses and type-checks a file. A fault in one definition makes that definition, and those that use it,
/// unreadable; a fault in the file as a whole is thrown.
Theory read_theory(Terms& terms, const SourcePtr& file, const ReadOptions& options = {});

}  // namespace surd
