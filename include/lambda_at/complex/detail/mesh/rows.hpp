#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include <lambda_at/algebra/cell.hpp>
#include <lambda_at/base/detail/buckets.hpp>
#include <lambda_at/base/detail/ticker.hpp>

namespace lambda_at::detail {

using Row = std::span<const Index>;

inline bool row_precedes(Row a, Row b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}

inline bool same_row(Row a, Row b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); }

/// Lists of numbers, of any lengths, in one array.
struct Rows {
  std::vector<Index> starts = std::vector<Index>(1, 0);
  std::vector<Index> values;

  Index size() const { return static_cast<Index>(starts.size() - 1); }
  Row operator[](std::size_t row) const {
    return {values.data() + starts[row], starts[row + 1] - starts[row]};
  }
  void reserve(std::size_t rows, std::size_t entries) {
    starts.reserve(rows + 1);
    values.reserve(entries);
  }
  void add(Row row) {
    for (const Index value : row) values.push_back(value);
    end_row();
  }
  void end_row() { starts.push_back(checked_index(values.size())); }

  /// For rows in lexicographic order.
  std::optional<Index> find(Row wanted) const {
    Index low = 0;
    for (Index high = size(); low < high;) {
      const Index middle = std::midpoint(low, high);
      row_precedes((*this)[middle], wanted) ? low = middle + 1 : high = middle;
    }
    return low < size() && same_row((*this)[low], wanted) ? std::optional(low) : std::nullopt;
  }
};

/// The distinct rows in lexicographic order. Each row given has at least two entries, and the first
/// is below `bound`. Rows are dealt into buckets by that one, so each sort is small and in cache.
class DistinctRows {
 public:
  Rows rows;
  /// For each row given, its place in `rows`.
  std::vector<Index> numbers;

  DistinctRows(const Rows& given, Index bound, const Execution& execution)
      : numbers(given.size()), given_(given) {
    auto records = counting_sort<Record>(bound, [&](auto put) {
      for (Index source = 0; source < given.size(); ++source) {
        const Row row = given[source];
        put(row[0], Record{std::uint64_t{row[1]} << 32 | (row.size() > 2 ? row[2] + 1 : 0), source,
                           static_cast<Index>(row.size())});
      }
    });
    rows.reserve(given.size(), given.values.size());
    Ticker ticker(execution, "listing faces", bound);
    for (Index first = 0; first < bound; ++first) {
      number_bucket(first, records[first]);
      ticker.step(4 * records[first].size());
    }
  }

 private:
  /// The key is the second and third entries, which is all there is to a triangle.
  struct Record {
    std::uint64_t key;
    Index source;
    Index length;
  };

  bool precedes(const Record& a, const Record& b) const {
    if (a.key != b.key || std::max(a.length, b.length) <= 3) return a.key < b.key;
    return row_precedes(given_[a.source], given_[b.source]);
  }

  void number_bucket(Index first, std::span<Record> bucket) {
    std::sort(bucket.begin(), bucket.end(), [&](auto& a, auto& b) { return precedes(a, b); });
    for (std::size_t i = 0; i < bucket.size(); ++i) {
      const Record& record = bucket[i];
      if (i == 0 || precedes(bucket[i - 1], record)) {
        const std::array triangle{first, static_cast<Index>(record.key >> 32),
                                  static_cast<Index>(record.key) - 1};
        rows.add(record.length == 3 ? Row(triangle) : given_[record.source]);
      }
      numbers[record.source] = rows.size() - 1;
    }
  }

  const Rows& given_;
};

}  // namespace lambda_at::detail
