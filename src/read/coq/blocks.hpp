#pragma once

#include <deque>
#include <set>
#include <vector>

#include "read/coq/command.hpp"
#include "read/coq/environment.hpp"

namespace surd::coq {

/// The file and the Sections and Modules that are open in it: where declarations go, and what is in sight.
class Blocks {
 public:
  /// Modules are made in `store` and entered in `modules`. The file's own is `whole`.
  Blocks(SourcePtr file, Module& whole, std::deque<Module>& store, Modules& modules);

  /// What is in sight outside all Sections and Modules.
  const Environment& visible() const { return visible_; }
  /// "Section s" or "Module m" for the innermost block; empty if there is none.
  std::string inside() const;
  /// `name` as it is written outside the open Modules.
  std::string qualified(std::string_view name) const;

  /// What is `local` does not reach those who import the block.
  void declare(std::string_view name, const Entity& entity, bool local);
  void declare_notation(const NotationText& notation, bool local);
  void set_scope(std::string_view scope, bool open, bool local);
  void import(const Environment& environment, bool local);
  /// Throws if the block has a definition of that name already.
  void claim(std::string_view name);

  /// Each takes its sentence, and returns the block's name.
  std::string_view begin_section(const Sentence& sentence);
  std::string_view begin_module(const Sentence& sentence);
  void end(const Sentence& sentence);
  /// Throws if a block is still open.
  void finish() const;

 private:
  struct Block {
    std::string_view keyword;
    std::string_view name;
    Module* module;
    std::string_view on_end = {};  ///< "Import", "Export" or nothing.
    std::set<std::string_view> claimed = {};
  };

  /// Applies a change to what is in sight and to what the innermost block passes on.
  template <typename Change>
  void change(bool local, const Change& apply);
  std::string_view begin(const Token& keyword, const Token& name);
  void close();

  SourcePtr file_;
  std::deque<Module>& store_;
  Modules& modules_;
  std::vector<Block> blocks_;
  Environment visible_;
};

}  // namespace surd::coq
