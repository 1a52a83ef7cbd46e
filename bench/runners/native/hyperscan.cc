// The runner for Hyperscan, which reports every match end and has no groups.

#include <hs/hs.h>

#include <memory>
#include <numeric>

#include "runner.h"

class Hyperscan {
 public:
  static std::string version() {
    Text text = hs_version();
    return std::string(text.substr(0, text.find(' ')));
  }

  explicit Hyperscan(const Workload& w) {
    if (w.model.find("captures") != Text::npos) no_groups();
    unsigned flags = HS_FLAG_ALLOWEMPTY;
    if (w.ignore_case) flags |= HS_FLAG_CASELESS;
    if (w.unicode) flags |= HS_FLAG_UTF8 | HS_FLAG_UCP;
    if (w.model == "count-spans") flags |= HS_FLAG_SOM_LEFTMOST;
    if (w.model == "which") flags |= HS_FLAG_SINGLEMATCH;

    std::vector<const char*> patterns;
    for (const auto& pattern : w.patterns) patterns.push_back(pattern.c_str());
    std::vector<unsigned> all_flags(patterns.size(), flags), ids(patterns.size());
    std::iota(ids.begin(), ids.end(), 0);

    hs_database_t* database;
    hs_compile_error_t* error;
    while (hs_compile_multi(patterns.data(), all_flags.data(), ids.data(), patterns.size(), HS_MODE_BLOCK,
                            nullptr, &database, &error) != HS_SUCCESS) {
      if (w.model != "which" || error->expression < 0) throw std::runtime_error(error->message);
      // One refused rule should not void a comparison on a thousand others.
      patterns.erase(patterns.begin() + error->expression);
      hs_free_compile_error(error);
    }
    database_.reset(database);
    hs_scratch_t* scratch = nullptr;
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS) throw std::bad_alloc();
    scratch_.reset(scratch);
  }

  bool match(Text text) { return sum<Adding::first_end>(text); }
  size_t count(Text text) { return sum<Adding::ends>(text); }
  size_t span_bytes(Text text) { return sum<Adding::lengths>(text); }
  size_t groups(Text) { no_groups(); }
  size_t which(Text text) { return count(text); }

 private:
  enum class Adding { first_end, ends, lengths };

  [[noreturn]] static void no_groups() { throw std::runtime_error("Hyperscan has no groups"); }

  template <Adding adding>
  size_t sum(Text text) {
    auto on_match = [](unsigned, unsigned long long start, unsigned long long end, unsigned, void* total) -> int {
      *static_cast<size_t*>(total) += adding == Adding::lengths ? end - start : 1;
      return adding == Adding::first_end;
    };
    size_t total = 0;
    hs_error_t error = hs_scan(database_.get(), text.data(), text.size(), 0, scratch_.get(), on_match, &total);
    if (error != HS_SUCCESS && error != HS_SCAN_TERMINATED) {
      throw std::runtime_error("hs_scan failed with code " + std::to_string(error));
    }
    return total;
  }

  std::unique_ptr<hs_database_t, decltype(&hs_free_database)> database_{nullptr, hs_free_database};
  std::unique_ptr<hs_scratch_t, decltype(&hs_free_scratch)> scratch_{nullptr, hs_free_scratch};
};

int main(int argc, char** argv) { return serve<Hyperscan>(argc, argv); }
