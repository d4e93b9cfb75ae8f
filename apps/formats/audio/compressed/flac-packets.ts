import { FlacCodec } from '../../../../shared-dsp/src/flac.ts';
import type { ReadReport } from '../audio-stream.ts';
import { ChunkBuffer } from '../chunk-buffer.ts';
import { FlacFrameDecoder } from '../flac/frame-decoder.ts';
import { readFlacFrameHeader } from '../flac/frame-header.ts';
import { readStreamInfo } from '../flac/stream-header.ts';
import type { DecodedPackets, PacketDecoder } from './packet-decoders.ts';

/** FLAC in Ogg, MP4 or Matroska, where each packet is one frame. `header` starts with "fLaC". */
export async function flacDecoder(header: Uint8Array, report: ReadReport): Promise<PacketDecoder> {
  const info = readStreamInfo(header);
  const decoder = new FlacFrameDecoder(await FlacCodec.load(), info);
  const output = new ChunkBuffer();
  report.noteIntegerDepth(info.bits);
  return {
    takesOnePacket: true,
    async decode([packet]): Promise<DecodedPackets> {
      const frame = readFlacFrameHeader(packet, 0, info);
      const followsGap = frame !== undefined && decoder.gapBefore(frame) > 0;
      const length = frame && decoder.decode(packet, frame, output);
      return { ...output.take(), isDamaged: followsGap || length !== packet.length };
    },
    async flush(): Promise<DecodedPackets> {
      decoder.checkMd5(report);
      return { ...output.take(), isDamaged: false };
    },
    free: () => undefined,
  };
}
