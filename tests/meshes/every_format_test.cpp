#include "mesh_files.hpp"

TEST_CASE("every format gives the same mesh, from a file or a pipe") {
  for (const MeshFile& file : tetrahedron_files()) {
    CAPTURE(file.format, file.variant);
    for (const auto open : {file_of, pipe_of}) {
      const MeshComplex complex(file.read(open(file.bytes)));
      CHECK(sizes_of(complex) == "4 6 4");
      CHECK(groups_of(complex) == "Z, 0, Z");
      CHECK(complex.node_number(0) ==
            (file.format == "gmsh" || file.format == "obj" || file.format == "stl" ? 1 : 0));
      std::vector<double> coordinates;
      for (Cell vertex = 0; vertex < 4; ++vertex)
        coordinates.insert(coordinates.end(), complex.position(vertex).begin(),
                           complex.position(vertex).end());
      CHECK(coordinates == corner_coordinates);
    }
  }
}

TEST_CASE("mesh files as people save them") {
  for (const MeshFile& file : tetrahedron_files()) {
    if (!file.is_text()) continue;
    CAPTURE(file.format, file.variant);
    std::string utf16 = "\xFF\xFE";
    for (const char c : file.bytes) utf16 += {c, '\0'};
    const std::string clean = elements_in(file.read(file_of(file.bytes)));
    for (const std::string& saved :
         {replaced(file.bytes, "\n", "\r\n"), replaced(file.bytes, "\n", "\r"),
          replaced(file.bytes, "\n", " \n"), replaced(file.bytes, " ", "\t"),
          "\xEF\xBB\xBF" + file.bytes, utf16, file.bytes.substr(0, file.bytes.size() - 1),
          file.bytes + "\n\n"}) {
      CHECK(elements_in(file.read(file_of(saved))) == clean);
    }
  }
}

TEST_CASE("a mesh file that is cut off anywhere is refused") {
  for (const MeshFile& file : tetrahedron_files()) {
    if (file.format == "obj") continue;  // It has no counts.
    for (std::size_t size = 0; size + 1 < file.bytes.size(); ++size) {
      CAPTURE(file.format, file.variant, size);
      const auto open = size % 4 == 0 ? pipe_of : file_of;
      CHECK_THROWS_WITH(file.read(open(file.bytes.substr(0, size))),
                        mentions("sample: ") && mentions("expected"));
    }
  }
}

TEST_CASE("a damaged mesh file is refused, or gives a chain complex") {
  Random random(6);
  const std::vector<std::string> words{"0",  "1",          "-1", "2",  "4",
                                       "42", "4294967296", " ",  "\n", "1e300"};
  int accepted = 0;
  for (const MeshFile& file : tetrahedron_files()) {
    for (int round = 0; round < 150; ++round) {
      std::string bytes = file.bytes;
      for (int changes = random.between(1, 3); changes > 0; --changes) {
        const std::string word = random.percent(50)
                                     ? random.pick(words)
                                     : std::string(1, static_cast<char>(random.word()));
        bytes.replace(random.below(bytes.size()), random.below(2), word);
      }
      CAPTURE(file.format, file.variant, round);
      try {
        const MeshComplex complex(file.read(file_of(bytes)));
        CHECK(is_sound(complex));
        ++accepted;
      } catch (const Error& error) {
        CHECK_THAT(error.what(), mentions("sample: "));
      }
    }
  }
  CHECK(accepted > 100);
}

TEST_CASE("an unknown node is refused with its cell and place") {
  const auto refusal = [](const std::string& format, const std::string& variant,
                          const std::string& from, const std::string& to) {
    MeshFile{format, "", ""}.read(file_of(replaced(tetrahedron_file(format, variant), from, to)));
  };
  CHECK_THROWS_WITH(refusal("gmsh", "2.2", "7 1 3 4", "7 1 3 9"),
                    "sample: line 15: element 3: the triangle [1, 3, 9] has the unknown node 9");
  CHECK_THROWS_WITH(refusal("vtk", "grid", "3 0 2 3", "3 0 2 4"),
                    mentions("cell 2: the triangle [0, 2, 4] has the unknown node 4"));
  CHECK_THROWS_WITH(refusal("off", "text", "3 0 2 3", "3 0 2 -1"),
                    mentions("line 10: the triangle [0, 2, -1]"));
  CHECK_THROWS_WITH(refusal("ply", "text", "3 0 2 3", "3 0 2 4"),
                    mentions("line 17: the triangle [0, 2, 4]"));
  CHECK_THROWS_WITH(refusal("obj", "text", "f 2 -1 3", "f 2 -5 3"),
                    mentions("line 10: the triangle [2, -5, 3]"));
  CHECK_THROWS_WITH(refusal("obj", "text", "f 1/1", "f 7/1"),
                    mentions("line 5: the triangle [7, 2, 3]"));
}

TEST_CASE("a header that claims too much is refused with both sizes") {
  const std::string count = "4000000000";
  const std::vector<MeshFile> files{
      {"gmsh", "", replaced(tetrahedron_file("gmsh", "2.2"), "$Nodes\n4", "$Nodes\n" + count)},
      {"gmsh", "",
       replaced(tetrahedron_file("gmsh", "2.2 big"), "$Elements\n4", "$Elements\n" + count)},
      {"gmsh", "", replaced(tetrahedron_file("gmsh", "4.1"), "2 1 0 3", "2 1 0 " + count)},
      {"vtk", "", replaced(tetrahedron_file("vtk", "grid binary"), "POINTS 4", "POINTS " + count)},
      {"vtk", "", replaced(tetrahedron_file("vtk", "offsets"), "POLYGONS 5", "POLYGONS " + count)},
      {"off", "", replaced(tetrahedron_file("off", "text"), "4 4 6", "4 " + count + " 6")},
      {"ply", "", replaced(tetrahedron_file("ply", "big"), "vertex 4", "vertex " + count)},
      {"stl", "",
       stl_binary("").replace(80, 4, packed<std::uint32_t>(std::endian::little, {4000000000}))}};
  for (const MeshFile& file : files) {
    CAPTURE(file.bytes);
    CHECK_THROWS_WITH(file.read(file_of(file.bytes)),
                      mentions("expected " + count) && mentions("but it holds"));
    CHECK_THROWS_AS(file.read(pipe_of(file.bytes)), InputError);
  }
}

TEST_CASE("a count that is too small is refused") {
  CHECK_THROWS_WITH(read_off(file_of(replaced(tetrahedron_file("off", "text"), "4 4 6", "4 3 6"))),
                    mentions("more than the 3 faces"));
  CHECK_THROWS_WITH(
      read_ply(file_of(replaced(tetrahedron_file("ply", "text"), "face 4", "face 3"))),
      mentions("more numbers"));
  CHECK_THROWS_WITH(read_stl(file_of(stl_binary("").replace(80, 1, "\3"))),
                    mentions("more than the 3 triangles"));
  CHECK_THROWS_WITH(
      read_gmsh(file_of(replaced(tetrahedron_file("gmsh", "2.2"), "$Elements\n4", "$Elements\n3"))),
      mentions("expected $EndElements"));
}

TEST_CASE("each mesh format is told from the others by its content") {
  const std::map<std::string, bool (*)(Input&)> tests{{"gmsh", is_gmsh}, {"vtk", is_vtk},
                                                      {"off", is_off},   {"obj", is_obj},
                                                      {"stl", is_stl},   {"ply", is_ply}};
  std::vector<MeshFile> files = tetrahedron_files();
  files.push_back({"stl", "long", stl_binary("", 400)});
  for (const char* facets :
       {"1 2 3\n", "v w x\nv x y\n", "off on\n", "ply wood\n", "solid liquid\ngas\n", ""})
    files.push_back({"facets", facets, facets});
  for (const MeshFile& file : files) {
    for (const auto& [format, is_format] : tests) {
      CAPTURE(file.format, file.variant, format);
      Input input = pipe_of(file.bytes);
      CHECK(is_format(input) == (format == file.format));
      CHECK(input.offset() == 0);
    }
  }
}
