import type { Factor } from '../state.ts';

/** What shows a factor: in a manifest or a configuration file, in source code, and in a document's words. */
export interface Sign {
  kind: Factor['kind'];
  sign: string;
  config?: RegExp;
  source?: RegExp;
  words?: RegExp;
}

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'i');

export const SIGNS: Sign[] = [
  {
    kind: 'hardware',
    sign: 'a GPU or another accelerator',
    config:
      /\b(cuda\w*|cupy|cudnn|tensorrt|nvidia|pyopencl|opencl|rocm|coremltools|pynq|edgetpu)\b|[-_.]gpu\b|\bgpus\b|\+cu\d{3}/i,
    source:
      /\b(torch\.cuda|torch\.backends\.mps|import (cupy|pycuda|pyopencl|Metal)|cudaMalloc|cuda_runtime\.h|CL\/cl\.h)\b|\.cuda\(\)/,
    words: /\b(GPUs?|CUDA|TPUs?|NPUs?|FPGAs?|OpenCL|TensorRT|Jetson|MPS|Apple Metal|[Hh]ardware accelerators?)\b/,
  },
  {
    kind: 'hardware',
    sign: 'a camera, a sensor or a serial device',
    config:
      /\b(pyserial|serialport|System\.IO\.Ports|picamera2?|pyrealsense2|RPi\.GPIO|gpiozero|libusb|pyusb|node-hid|smbus2?)\b|\/dev\/(tty[A-Z]|video|i2c|gpio)/i,
    source: /\/dev\/(tty(USB|ACM|S)|video\d|i2c-|gpio)|VideoCapture\(\d|\bimport serial\b/,
    words:
      /\b(serial (ports?|devices?)|RS-?(232|485)|GPIO|CAN bus|(usb|attached|connected|physical|on-?board) (\w+ )?(cameras?|sensors?|devices?|scanners?|printers?)|(requires?|needs?) an? (\w+ )?(camera|sensor)|webcams?|lidar)\b/i,
  },
  {
    kind: 'host',
    sign: 'a service of one operating system',
    config: /\b(pywin32|pyobjc\w*|UseWPF|UseWindowsForms|node-windows|net\d\.\d-windows)\b/i,
    source: /\bimport (win32\w+|winreg)\b/,
    words:
      /\b(windows (service|registry)|COM automation|(windows|macos)[- ]only|only (on|under) (windows|macos)|xcode|launchd)\b/i,
  },
  {
    kind: 'host',
    sign: 'a kernel module or a host driver',
    config: /^\s*obj-m\b|\b(modprobe|insmod|dkms)\b|privileged: *true/,
    source: /<linux\/module\.h>/,
    words: /\b(kernel (modules?|drivers?)|host(-level)? drivers?)\b/i,
  },
  {
    kind: 'host',
    sign: 'licensed software or a proprietary SDK',
    config: /\b(matlabengine|gurobipy|cplex|flexlm|LM_LICENSE_FILE)\b/i,
    words:
      /\b(licen[cs]e (server|dongle)|node-locked|licen[cs]ed (software|tool|sdk)|(proprietary|vendor) sdk|matlab)\b/i,
  },
  {
    kind: 'host',
    sign: 'a requirement to do without Docker',
    words: anyOf(
      /\b(tests?|suites?) (must|shall|ha(s|ve) to) (be )?run (only )?(locally|on the host|(without|outside) docker)\b(?! (and|or) (in|on)\b)(\W+(and )?(not|never|no)\b.*)?/,
      /^\W*no (docker|containers)( (is|are) used)?([:,].*|\W*$)/,
      /\b(docker is|containers are) (not (available|allowed|installed|used)|unavailable|forbidden)\b/,
      /\b(must not|cannot) use docker\b/,
    ),
  },
  {
    kind: 'data',
    sign: 'a database on the host',
    config: /host\.docker\.internal:(5432|3306|1433|1521|27017)/,
    words: /\b(database|db)\b[^.]{0,40}\bon the host\b|\bhost database\b/i,
  },
  {
    kind: 'network',
    sign: 'host networking, a VPN or special network rules',
    config: /network_mode: *["']?host|--net(work)?[= ]host|hostNetwork: *true|\b(openvpn|wireguard)\b/i,
    words: /\b(host network(ing)?|VPN|multicast|mDNS|(firewall|DNS) rules?|corporate (DNS|network))\b/i,
  },
  {
    kind: 'performance',
    sign: 'measurements that a container would distort',
    config: /\b(isolcpus|PREEMPT_RT|dpdk)\b/i,
    words:
      /\b(bare[- ]metal|hard real[- ]time|sub-?millisecond|latency[- ]sensitive|(container|docker) overhead)\b|[<≤] ?(0\.\d+ ?ms|\d+ ?(µs|μs|us|ns|microseconds?))(?!\w)/i,
  },
];
