package dev.xmlpath.archives;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xmlpath.internal.load.Unpacker.Archive;
import dev.xmlpath.internal.load.Unpacker.Packed;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The files of a tar archive, as they stream by.
 *
 * <p>It has no directory. So when a member first refers to another, a second pass lists them all
 * and keeps the small ones in memory, as far as there is room; any other takes a pass of its own.
 */
final class TarMembers implements Archive {
  private static final String WHAT = "the tar archive";
  private static final int RECORD = 512;
  private static final int LARGEST_KEPT = 1 << 20;
  private static final int ROOM = 16 << 20;

  /** The last member of a name: its place among all, and its bytes or its target if known. */
  private static final class Listed {
    int number;
    byte @Nullable [] bytes;
    @Nullable String target;
  }

  private final Pass main;
  private final IOSupplier<InputStream> again;
  private @Nullable Map<String, Listed> listing;

  /** For members that are kept once they are asked for. */
  private int spareRoom = ROOM;

  TarMembers(InputStream in, IOSupplier<InputStream> again) {
    this.main = new Pass(in);
    this.again = again;
  }

  /** Insists on the mark at the end: without it, the members that were cut off would seem gone. */
  private static final class Whole extends TarArchiveInputStream {
    private boolean marked;

    Whole(InputStream in) {
      super(in, RECORD, UTF_8.name());
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
      byte[] record = super.readRecord();
      if (record == null && !marked) {
        throw new EOFException();
      }
      marked = isEOFRecord(record);
      return record;
    }
  }

  /** One reading from the start. */
  private static final class Pass {
    final InputStream in;
    TarArchiveInputStream tar;
    int number;

    Pass(InputStream bytes) {
      this.in = new BufferedInputStream(Guarded.of(WHAT, bytes), 1 << 16);
      this.tar = new Whole(in);
    }

    /** Reads past the zeros at an archive's end, and says whether another archive follows. */
    private boolean isFollowed() throws IOException {
      byte[] record;
      do {
        in.mark(RECORD);
        record = in.readNBytes(RECORD);
      } while (record.length > 0 && Arrays.equals(record, new byte[record.length]));
      in.reset();
      return record.length > 0;
    }

    /** Moves to the next file or link. */
    @Nullable TarArchiveEntry next() throws IOException {
      while (true) {
        TarArchiveEntry entry = Guarded.call(WHAT, tar::getNextEntry);
        if (entry == null) {
          if (!isFollowed()) {
            return null;
          }
          tar = new Whole(in);
        } else if (!entry.isCheckSumOK()) {
          throw new IOException(WHAT + " is damaged (a header's checksum is wrong)");
        } else if (!entry.isDirectory()
            && !entry.isFIFO()
            && !entry.isBlockDevice()
            && !entry.isCharacterDevice()) {
          number++;
          return entry;
        }
      }
    }

    InputStream member(boolean last) {
      return new FilterInputStream(Guarded.of(WHAT, tar)) {
        @Override
        public void close() throws IOException {
          if (last) {
            super.close();
          }
        }
      };
    }
  }

  @Override
  public @Nullable Packed next() throws IOException {
    TarArchiveEntry entry = main.next();
    if (entry == null) {
      return null;
    }
    String target = targetOf(entry);
    return new Packed(
        MemberNames.normal(entry.getName()),
        entry.getRealSize(),
        0,
        () -> target == null ? main.member(false) : follow(target));
  }

  private static @Nullable String targetOf(TarArchiveEntry entry) {
    if (entry.isSymbolicLink()) {
      return MemberNames.linked(entry.getName(), entry.getLinkName());
    }
    return entry.isLink() ? MemberNames.normal(entry.getLinkName()) : null;
  }

  private synchronized InputStream follow(String target) throws IOException {
    Listed member = listing().get(target);
    if (member == null || member.target != null) {
      throw MemberNames.brokenLink(target);
    }
    return read(member);
  }

  @Override
  public synchronized @Nullable InputStream open(String name) throws IOException {
    Listed member = listing().get(name);
    if (member == null) {
      return null;
    }
    return member.target == null ? read(member) : follow(member.target);
  }

  private InputStream read(Listed member) throws IOException {
    if (member.bytes == null) {
      Pass pass = new Pass(again.get());
      boolean handedOver = false;
      try {
        TarArchiveEntry entry;
        do {
          entry = pass.next();
        } while (entry != null && pass.number < member.number);
        if (entry == null) {
          throw new IOException(WHAT + " has changed while it was read");
        } else if (entry.getRealSize() > spareRoom) {
          handedOver = true;
          return pass.member(true);
        }
        member.bytes = pass.member(false).readAllBytes();
        spareRoom -= member.bytes.length;
      } finally {
        IOUtils.closeWhileHandlingException(handedOver ? null : pass.tar);
      }
    }
    return new ByteArrayInputStream(member.bytes);
  }

  private Map<String, Listed> listing() throws IOException {
    if (listing == null) {
      listing = new HashMap<>();
      Pass pass = new Pass(again.get());
      try {
        int room = ROOM;
        for (TarArchiveEntry entry = pass.next(); entry != null; entry = pass.next()) {
          Listed member = new Listed();
          member.number = pass.number;
          member.target = targetOf(entry);
          if (entry.getRealSize() <= Math.min(room, LARGEST_KEPT)) {
            member.bytes = pass.member(false).readAllBytes();
            room -= member.bytes.length;
          }
          listing.put(MemberNames.normal(entry.getName()), member);
        }
      } catch (IOException e) {
        // The main pass reports damage when it gets there; what lies before it is of use.
      } finally {
        IOUtils.closeWhileHandlingException(pass.tar);
      }
    }
    return listing;
  }

  @Override
  public void close() throws IOException {
    main.tar.close();
  }
}
