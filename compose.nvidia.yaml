# With compose.yaml: gives the server and the workers NVIDIA cards. The host needs NVIDIA's driver
# and container toolkit. SERVER_GPU and WORKER_GPU are numbers or UUIDs, as `nvidia-smi -L` has them.
# With PELLUCID_ADAPTER, a driver that fails stops the start, where the search would go on to software.
services:
  server:
    environment: &hardware
      PELLUCID_ADAPTER: hardware
      NVIDIA_DRIVER_CAPABILITIES: graphics,utility
    deploy:
      resources:
        reservations:
          devices:
            - driver: nvidia
              device_ids: ["${SERVER_GPU:-0}"]
              capabilities: [gpu, graphics, utility]

  worker:
    environment: *hardware
    deploy:
      resources:
        reservations:
          devices:
            - driver: nvidia
              device_ids: ["${WORKER_GPU:-0}"]
              capabilities: [gpu, graphics, utility]
