#pragma once

#include <string>

namespace surd {

/// A file that is to be written.
struct TextFile {
  std::string name;  ///< Without a folder.
  std::string text;
};

}  // namespace surd
