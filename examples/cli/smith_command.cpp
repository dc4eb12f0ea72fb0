#include <algorithm>
#include <array>
#include <iostream>

#include <lambda_at/algebra/smith.hpp>

#include "commands.hpp"
#include "json.hpp"
#include "progress_bar.hpp"

namespace cli {

using namespace lambda_at;

namespace {

/// The one row or column of a file.
std::vector<Integer> read_vector(const std::string& file, const Options& options,
                                 const Execution& execution) {
  InputOptions input;
  input.file = file;
  input.open.limits = options.input.open.limits;
  SparseMatrix<> matrix = read_matrix(input, execution);
  if (matrix.column_count() != 1) matrix = matrix.transposed();
  if (matrix.column_count() != 1) throw InputError(file + ": b must be one row or one column");
  std::vector<Integer> values(matrix.row_count());
  matrix.column(0).for_each([&](Index row, const Integer& value) { values[row] = value; });
  return values;
}

class SmithReport {
 public:
  SmithReport(const Options& options, const Execution& execution)
      : form_(smith_form(read_matrix(options.input, execution), execution)) {
    constexpr std::array<std::pair<Transform, const char*>, 4> transforms{
        {{Transform::u, "U"},
         {Transform::v, "V"},
         {Transform::u_inverse, "U_inverse"},
         {Transform::v_inverse, "V_inverse"}}};
    if (!options.smith.solve.empty()) {
      const auto b = read_vector(options.smith.solve, options, execution);
      if (b.size() != form_.row_count()) {
        throw InputError(options.smith.solve + ": b has " + std::to_string(b.size()) +
                         " entries, and the matrix has " + std::to_string(form_.row_count()) +
                         " rows");
      }
      solution_ = form_.solve(b);
    }
    for (const auto& [transform, name] : transforms) {
      if (options.smith.transforms)
        matrices_.push_back({name, form_.matrix(transform, execution).transposed()});
    }
    if (options.smith.kernel) matrices_.push_back({"kernel", form_.kernel(execution).transposed()});
  }

  void print_text() const {
    std::cout << "Size: " << form_.row_count() << " x " << form_.column_count()
              << "\nRank: " << form_.rank() << "\nInvariant factors:";
    const std::vector<Integer>& factors = form_.factors();
    for (auto run = factors.begin(); run != factors.end();) {
      const auto end = std::upper_bound(run, factors.end(), *run);
      std::cout << (run == factors.begin() ? " " : ", ") << *run;
      if (end - run > 1) std::cout << " (" << end - run << " times)";
      run = end;
    }
    std::cout << (factors.empty() ? " none\n" : "\n");
    for (const auto& [name, rows] : matrices_) {
      std::cout << '\n' << name << ":" << (rows.row_count() == 0 ? " only 0\n" : "\n");
      for (Index i = 0; rows.row_count() > 0 && i < rows.column_count(); ++i) {
        std::vector<Integer> row(rows.row_count());
        rows.column(i).for_each([&](Index j, const Integer& value) { row[j] = value; });
        print_row(row);
      }
    }
    if (solution_) print_solution(*solution_);
  }

  void write_json(JsonWriter& json) const {
    const auto strings = [&](const char* name, const std::vector<Integer>& values) {
      json.key(name).array([&] {
        for (const Integer& value : values) json.string(value.to_string());
      });
    };
    json.key("rows").number(form_.row_count());
    json.key("columns").number(form_.column_count());
    json.key("rank").number(form_.rank());
    strings("factors", form_.factors());
    for (const Named& matrix : matrices_)
      json.key(matrix.name).array([&] { write_entries(json, matrix.rows); });
    if (!solution_) return;
    json.key("solvable").boolean(solution_->x.has_value());
    if (solution_->x) return strings("solution", *solution_->x);
    strings("obstruction", solution_->obstruction);
    json.key("modulus").string(solution_->modulus.to_string());
  }

 private:
  struct Named {
    const char* name;
    SparseMatrix<> rows;  // A column for each row.
  };

  static void print_row(const std::vector<Integer>& row) {
    for (std::size_t j = 0; j < row.size(); ++j) std::cout << (j == 0 ? "" : " ") << row[j];
    std::cout << '\n';
  }

  static void print_solution(const Solution<>& solution) {
    if (solution.x) {
      std::cout << "\nA solution of A x = b:\n";
    } else if (solution.modulus == 0) {
      std::cout
          << "\nA x = b has no solution, even in fractions. For this y, y A is 0 and y b is not:\n";
    } else {
      std::cout << "\nA x = b has no solution in integers. For this y, y A is a multiple of "
                << solution.modulus << " and y b is not:\n";
    }
    print_row(solution.x ? *solution.x : solution.obstruction);
  }

  static void write_entries(JsonWriter& json, const SparseMatrix<>& rows) {
    for (Index i = 0; i < rows.column_count(); ++i) {
      rows.column(i).for_each([&](Index j, const Integer& value) {
        json.array([&] {
          json.number(i);
          json.number(j);
          json.string(value.to_string());
        });
      });
    }
  }

  SmithForm<> form_;
  std::vector<Named> matrices_;
  std::optional<Solution<>> solution_;
};

}  // namespace

void run_smith(const Options& options, const Execution& execution) {
  const SmithReport report(options, execution);
  clear_progress();
  if (!options.json) return report.print_text();
  JsonWriter json(std::cout);
  json.object([&] { report.write_json(json); });
  std::cout << '\n';
}

}  // namespace cli
