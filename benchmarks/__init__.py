"""Speed and memory as ratios to a peer, measured side by side. Run `python -m benchmarks [NAME]...`."""
