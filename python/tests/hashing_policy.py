"""A policy whose every choice depends on all that it has been told, so any difference shows."""

import sys
import zlib

import shingo


def policy(observation, info):
    if info["restarted"]:
        print("This remark must not be taken for an answer.", flush=True)
    told = {key: value for key, value in info.items() if key not in ("truth", "view")}
    vehicles = info.get("view", {}).get("vehicles")
    digest = zlib.crc32(observation.tobytes() + repr((told, vehicles)).encode())
    stage = None if digest % 11 == 0 else digest // 11 % len(info["action_mask"])
    return {"stage": stage, "send": dict.fromkeys(info["neighbours"], digest.to_bytes(4, "big"))}


if __name__ == "__main__":
    shingo.serve(policy, delta_time=int(sys.argv[1]), view=True, agents=sys.argv[2:] or None)
