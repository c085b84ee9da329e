// Exact transparency by ray casting with Embree 3: what a server with no GPU could use instead.
// It speaks as peer.ts describes. Its variants are Embree's two hints, coherent and incoherent.
// Building the hierarchy is not timed.
#include <embree3/rtcore.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <thread>
#include <vector>

struct Vec { float x, y, z; };
static Vec operator-(Vec a, Vec b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vec operator+(Vec a, Vec b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vec operator*(Vec a, float s) { return {a.x * s, a.y * s, a.z * s}; }
static float dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static Vec unit(Vec a) { return a * (1 / std::sqrt(dot(a, a) + 1e-30f)); }
static std::istream& operator>>(std::istream& in, Vec& v) { return in >> v.x >> v.y >> v.z; }

// A packet is a block of 4x2 pixels.
constexpr int LANES = 8;
// Layers are left out once this little light gets through to them.
constexpr double SATURATED = 1.5e-4;
constexpr int MOST_LAYERS = 1 << 16;

struct Hit { float t, u, v; unsigned triangle; };

// Each ray's nearest hits in order: `keep` at most, from `hits + lane * keep` on.
struct Context {
  RTCIntersectContext base;
  int keep, count[LANES];
  Hit* hits;
};

// Rejects each hit that it keeps, so that the ray goes on. Accepting a farther one shortens the ray.
static void collect(const RTCFilterFunctionNArguments* a) {
  auto* c = (Context*)a->context;
  for (unsigned i = 0; i < a->N; i++) {
    if (!a->valid[i]) continue;
    unsigned lane = RTCRayN_id(a->ray, a->N, i);
    Hit hit{RTCRayN_tfar(a->ray, a->N, i), RTCHitN_u(a->hit, a->N, i), RTCHitN_v(a->hit, a->N, i),
            RTCHitN_primID(a->hit, a->N, i)};
    Hit* list = c->hits + lane * c->keep;
    int& n = c->count[lane];
    if (n == c->keep && hit.t >= list[n - 1].t) continue;
    int at = n < c->keep ? n++ : n - 1;
    for (; at && list[at - 1].t > hit.t; at--) list[at] = list[at - 1];
    list[at] = hit;
    a->valid[i] = 0;
  }
}

struct Model {
  RTCScene scene;
  const unsigned* corners;
  std::vector<Vec> normals;
  float alpha;
};

static Model load(const std::filesystem::path& folder, float alpha) {
  RTCDevice device = rtcNewDevice(nullptr);
  RTCGeometry mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  auto read = [&](const char* name, void* into, size_t count) {
    std::ifstream(folder / name, std::ios::binary).read((char*)into, 12 * count);
  };
  size_t vertices = file_size(folder / "positions") / 12;
  size_t triangles = file_size(folder / "indices") / 12;
  void* points = rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, 12, vertices);
  void* corners = rtcSetNewGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, 12, triangles);
  Model model{rtcNewScene(device), (unsigned*)corners, std::vector<Vec>(vertices), alpha};
  read("positions", points, vertices);
  read("normals", model.normals.data(), vertices);
  read("indices", corners, triangles);
  if (alpha < 1) rtcSetGeometryIntersectFilterFunction(mesh, collect);
  rtcCommitGeometry(mesh);
  rtcAttachGeometry(model.scene, mesh);
  rtcCommitScene(model.scene);
  return model;
}

struct Order {
  int variant, save, width, height;
  float tangent;
  Vec eye, right, up, forward;
};

static unsigned char srgb[4097];

// It takes copies, which the compiler then knows that no write to the image can change.
static void drawRows(const Model& model, const Order order, Context& c, int top, unsigned char* image) {
  const auto [variant, save, width, height, tangent, eye, right, up, forward] = order;
  const Vec key = right * -0.48f + up * 0.64f - forward * 0.6f;
  const Vec* normals = model.normals.data();
  const unsigned* corners = model.corners;
  const float alpha = model.alpha;
  for (int x0 = 0; x0 < width; x0 += 4) {
    for (int y0 = top; y0 < top + 8; y0 += 2) {
      alignas(32) RTCRayHit8 rays;
      alignas(32) int valid[LANES];
      for (int i = 0; i < LANES; i++) {
        int x = x0 + i % 4, y = y0 + i / 4;
        Vec d = forward + right * ((2 * x + 1.f - width) / height * tangent) +
                up * ((height - 2 * y - 1.f) / height * tangent);
        auto& r = rays.ray;
        r.org_x[i] = eye.x, r.org_y[i] = eye.y, r.org_z[i] = eye.z;
        r.dir_x[i] = d.x, r.dir_y[i] = d.y, r.dir_z[i] = d.z;
        r.tnear[i] = r.time[i] = r.flags[i] = c.count[i] = 0;
        r.tfar[i] = INFINITY, r.mask[i] = -1, r.id[i] = i;
        rays.hit.geomID[i] = RTC_INVALID_GEOMETRY_ID;
        valid[i] = -(x < width && y < height);
      }
      rtcIntersect8(valid, model.scene, &c.base, &rays);
      for (int i = 0; i < LANES; i++) {
        if (!valid[i]) continue;
        Hit* hits = c.hits + i * c.keep;
        if (alpha >= 1 && rays.hit.geomID[i] != RTC_INVALID_GEOMETRY_ID) {
          hits[c.count[i]++] = {0, rays.hit.u[i], rays.hit.v[i], rays.hit.primID[i]};
        }
        float light = 0, through = 1;
        for (Hit* h = hits; h < hits + c.count[i]; h++, through *= 1 - alpha) {
          const unsigned* t = corners + 3 * h->triangle;
          Vec n = unit(normals[t[0]] * (1 - h->u - h->v) + normals[t[1]] * h->u + normals[t[2]] * h->v);
          float facing = dot(n, forward), lit = facing < 0 ? dot(n, key) : -dot(n, key);
          light += through * alpha * (0.1f + 0.5f * std::max(0.f, lit) + 0.4f * facing * facing);
        }
        unsigned char* pixel = image + 3 * ((y0 + i / 4) * width + x0 + i % 4);
        for (float colour : {0.09f, 0.36f, 0.78f}) {
          *pixel++ = srgb[int(4096 * std::min(1.f, colour * light + through))];
        }
      }
    }
  }
}

static void draw(const Model& model, const Order& order, unsigned threadCount, unsigned char* image) {
  double layers = model.alpha > 0 ? std::log(SATURATED) / std::log(1 - model.alpha) : MOST_LAYERS;
  int keep = std::clamp<double>(std::ceil(layers), 1, MOST_LAYERS);
  std::atomic<int> next{0};
  std::vector<std::thread> threads;
  for (unsigned i = 0; i < threadCount; i++) {
    threads.emplace_back([&] {
      std::vector<Hit> hits(LANES * keep);
      Context c;
      rtcInitIntersectContext(&c.base);
      c.base.flags = order.variant ? RTC_INTERSECT_CONTEXT_FLAG_INCOHERENT : RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
      c.keep = keep, c.hits = hits.data();
      for (int top; (top = 8 * next++) < order.height;) drawRows(model, order, c, top, image);
    });
  }
  for (auto& thread : threads) thread.join();
}

// Its arguments are the folder, the opacity and the number of threads.
int main(int, char** argv) {
  const std::filesystem::path folder = argv[1];
  const Model model = load(folder, atof(argv[2]));
  for (int i = 0; i <= 4096; i++) {
    srgb[i] = 255 * (i <= 12 ? 12.92 * i / 4096 : 1.055 * std::pow(i / 4096., 1 / 2.4) - 0.055) + 0.5;
  }
  std::cout << "Embree " RTC_VERSION_STRING << std::endl;

  std::vector<unsigned char> image;
  for (Order o; std::cin >> o.variant >> o.save >> o.width >> o.height >> o.tangent >> o.eye >> o.right >> o.up >> o.forward;) {
    image.resize(3ul * o.width * o.height);
    auto began = std::chrono::steady_clock::now();
    draw(model, o, atoi(argv[3]), image.data());
    std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - began;
    if (o.save) std::ofstream(folder / "picture", std::ios::binary).write((char*)image.data(), image.size());
    std::cout << time.count() << std::endl;
  }
}
