#include <cctype>

#include <lambda_at/io/slices.hpp>

#include "image_files.hpp"
#include "support/catch.hpp"
#include "support/workspace.hpp"

namespace {

std::string pgm_row(const std::string& values) {
  return "P2 " + std::to_string(values.size() / 2 + 1) + " 1 9 " + values;
}

}  // namespace

TEST_CASE("command: every format is known by its content, also gzipped on standard input") {
  const Workspace folder;
  for (const Specimen& specimen : specimens()) {
    CAPTURE(specimen.name);
    std::string name = specimen.name;
    for (char& c : name) c = static_cast<char>(std::toupper(c));
    folder.write(name, specimen.bytes);
    folder.write("packed", gzipped(specimen.bytes));
    // MGH always has three axes.
    const std::string expected = name == "A.MGH" ? "2 1 0 0" : "2 1 0";
    CHECK(betti_numbers(folder, name) == expected);
    CHECK(betti_numbers(folder, "- < packed") == expected);

    // The libraries behind the readers add nothing of their own.
    folder.write(name, specimen.bytes.substr(0, specimen.bytes.size() - 2));
    const Outcome cut = folder.run(name);
    CHECK(cut.status == 1);
    CHECK_THAT(cut.err, mentions(name) && mentions("cut off"));
    for (std::size_t line = 0; line < cut.err.size(); line = cut.err.find('\n', line) + 1)
      CHECK(cut.err.substr(line, 10) == "lambda-at:");
  }
}

TEST_CASE("command: C and Fortran order give the same, with the same axes") {
  const Workspace folder;
  folder.write("c.npy",
               npy_file("|u1", "3, 5", octets({1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0})));
  folder.write("f.npy", npy_file("|u1", "3, 5",
                                 octets({1, 0, 0, 1, 0, 0, 1, 0, 1, 1, 0, 0, 1, 0, 0}), true));
  for (const std::string file : {"c.npy", "f.npy"}) {
    CHECK(betti_numbers(folder, file) == "2 0 0");
    CHECK(betti_numbers(folder, file + " --periodic 0") == "1 0 0");
    CHECK(betti_numbers(folder, file + " --periodic 1") == "2 1 0");
  }
}

TEST_CASE("command: an extent of 0 has no homology, and no axes is refused") {
  const Workspace folder;
  folder.write("a.npy", npy_file("<f8", "0, 5", ""));
  folder.write("a.pbm", "P4 0 3\n");
  folder.write("a.bmp", BmpFile{4, 0, 24, "", ""}.bytes());
  for (const char* arguments : {"a.npy", "a.npy --generators --invert", "a.pbm", "a.bmp"})
    CHECK(betti_numbers(folder, arguments) == "0 0 0");
  folder.write("point.npy", npy_file("|u1", "", "a"));
  CHECK_THAT(betti_numbers(folder, "point.npy"), mentions("point.npy: the shape is ()"));
}

TEST_CASE("command: a grey image gets the default and a hint") {
  const Workspace folder;
  const auto is_hinted = [&](const std::string& bytes, const std::string& options = "") {
    folder.write("image", bytes);
    const Outcome outcome = folder.run("image " + options);
    REQUIRE(outcome.status == 0);
    return outcome.err.find("--threshold") != std::string::npos;
  };
  CHECK(is_hinted(pgm_row("3 0 9 1 9")));
  CHECK(betti_numbers(folder, "image") == "2 0 0");
  CHECK(betti_numbers(folder, "image --threshold 2") == "3 0 0");
  CHECK_FALSE(is_hinted(pgm_row("3 0 9"), "--label 3"));
  CHECK_FALSE(is_hinted(pgm_row("9 0 9")));
  CHECK(is_hinted(npy_file("<f8", "2,", bytes_of<double>({0.5, 0.25}))));
  CHECK_FALSE(is_hinted(npy_file("<f8", "3,", bytes_of<double>({NAN, 0.5, 0}))));
  CHECK_FALSE(is_hinted(dipha_file({2}, {0.5, 0.25})));
  CHECK(is_hinted(npy_file("|u1", "400, 500", std::string(199999, 'a') + 'b')));
}

TEST_CASE("command: a label is an index of the palette") {
  const Workspace folder;
  folder.write("a.png",
               PngFile{3, {"\x64"}, 2, 3, false, octets({0, 0, 0, 128, 0, 0, 0, 128, 0})}.bytes());
  folder.write("a.bmp", BmpFile{3, 1, 8, octets({0, 0, 0, 0, 0, 0, 128, 0, 0, 128, 0, 0}),
                                octets({1, 2, 1, 0})}
                            .bytes());
  for (const std::string name : {"a.png", "a.bmp"}) {
    CHECK(betti_numbers(folder, name + " --label 1") == "2 0 0");
    CHECK(betti_numbers(folder, name + " --threshold 50") == "1 0 0");
  }
}

TEST_CASE("command: slices that are not numbered evenly are mentioned") {
  const auto is_mentioned = [](const std::vector<std::string>& numbers) {
    const Workspace folder;
    for (const std::string& number : numbers)
      folder.write("scan/z" + number + ".pgm", pgm_row("1"));
    return folder.run("scan").err.find("not numbered evenly") != std::string::npos;
  };
  CHECK(is_mentioned({"1", "2", "4"}));
  CHECK(is_mentioned({"-3", "-1", "0", "1"}));
  CHECK_FALSE(is_mentioned({"-2", "-1", "0", "1"}));
  CHECK_FALSE(is_mentioned({"0.0", "0.25", "0.5"}));
  CHECK_FALSE(is_mentioned({"-8", "-9", "-10"}));
  CHECK_FALSE(is_mentioned({"100", "110", "120"}));
}

TEST_CASE("command: Perseus grids") {
  const Workspace folder;
  folder.write("ring.txt", "1\n-4\n0\n0\n5\n0\n");
  CHECK(betti_numbers(folder, "ring.txt") == "1 1");
  CHECK(betti_numbers(folder, "ring.txt --below 4") == "1 0");
  folder.write("short.txt", "2\n3\n3\n1\n1\n2\n");
  CHECK_THAT(betti_numbers(folder, "short.txt"),
             mentions("short.txt: line") && mentions("6 missing"));
  folder.write("points.txt", "2\n3\n4\n5\n");
  CHECK(betti_numbers(folder, "points.txt") == "4");
}

TEST_CASE("command: raw samples") {
  const Workspace folder;
  folder.write("a.raw", "xyz" + bytes_of<std::int16_t>({1, 256, 1, 256, 1, 256}, std::endian::big));
  const std::string common = "a.raw --type int16 --offset 3 --threshold 2 --connectivity face ";
  CHECK(betti_numbers(folder, common + "--shape 3x2 --byte-order big") == "1 0 0");
  CHECK(betti_numbers(folder, common + "--shape 3,2 --fortran-order") == "3 0 0");
  CHECK(betti_numbers(folder, common + "--shape 6 --byte-order big --below 255") == "0 0");
  CHECK_THAT(betti_numbers(folder, common + "--shape 2x2"), mentions("holds 12"));
  for (const char* wrong :
       {"", "--shape 3x", "--shape 3x-2", "--shape 15 --type word", "--type int8"})
    CHECK(folder.run(std::string("a.raw ") + wrong).status == 2);
}

TEST_CASE("command: a folder of slices") {
  const Workspace folder;
  folder.write("scan/s1.pgm", pgm_row("9 0"));
  folder.write("scan/s2.png", PngFile{2, {octets({9, 0})}}.bytes());
  folder.write("scan/S10.PGM.gz", gzipped(pgm_row("0 0")));
  folder.write("scan/notes.txt", "1\n1\n1\n");
  folder.write("scan/._s1.pgm", "junk");
  CHECK(betti_numbers(folder, "scan") == "1 0 0 0");
  CHECK(betti_numbers(folder, "scan --periodic 1") == "1 1 0 0");
  CHECK_THAT(folder.run("scan").err, mentions("3 slices, from s1.pgm to S10.PGM.gz"));

  folder.write("scan/s3.pgm", pgm_row("1 1 1"));
  CHECK_THAT(betti_numbers(folder, "scan"),
             mentions("s3.pgm") && mentions("1 x 3") && mentions("1 x 2"));
  folder.write("scan/s3.pgm", "P2 2 1 999 1 1");
  CHECK_THAT(betti_numbers(folder, "scan"), mentions("s3.pgm") && mentions("type"));
  folder.write("scan/s3.pgm", "");
  CHECK_THAT(betti_numbers(folder, "scan"), mentions("s3.pgm") && mentions("cut off"));

  folder.write("bare/1", octets({1, 0, 1}));
  folder.write("bare/2", octets({1, 0, 1}));
  CHECK_THAT(betti_numbers(folder, "bare"), mentions("bare") && mentions("found no image"));
  CHECK(betti_numbers(folder, "bare --shape 3") == "2 0 0");
}

TEST_CASE("slices come in natural order") {
  const Workspace folder;
  const std::vector<std::string> names{
      "2", "10", "a0", "a2b9", "A02b10", "a10", "a99999999999999999999", "a100000000000000000000",
      "b"};
  for (const std::string& name : names) folder.write(name, "");
  std::vector<std::string> found;
  for (const auto& path : lambda_at::files_in_natural_order(folder.path("")))
    found.push_back(path.filename().string());
  CHECK(found == names);
}
