package org.survsel.mutation;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Random;
import java.util.UUID;
import org.pitest.bytecode.analysis.ClassTree;
import org.pitest.mutationtest.build.InterceptorParameters;
import org.pitest.mutationtest.build.InterceptorType;
import org.pitest.mutationtest.build.MutationInterceptor;
import org.pitest.mutationtest.build.MutationInterceptorFactory;
import org.pitest.mutationtest.engine.Mutater;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.plugin.Feature;
import org.pitest.plugin.FeatureParameter;

/**
 * Makes PIT run a random share of its mutants. The draw depends on the seed and on a mutant's place
 * in the code alone, so it is blind to the tests, and a seed repeats it.
 */
public final class MutantSample implements MutationInterceptorFactory {
  private static final FeatureParameter SEED = FeatureParameter.named("seed");
  private static final FeatureParameter SHARE = FeatureParameter.named("share");

  @Override
  public String description() {
    return "Random sample of the mutants";
  }

  @Override
  public Feature provides() {
    return Feature.named("SAMPLE")
        .withDescription(description())
        .withParameter(SEED)
        .withParameter(SHARE);
  }

  @Override
  public MutationInterceptor createInterceptor(InterceptorParameters parameters) {
    return new Draw(
        parameters.getString(SEED).orElseThrow(),
        Double.parseDouble(parameters.getString(SHARE).orElseThrow()));
  }

  private record Draw(String seed, double share) implements MutationInterceptor {
    @Override
    public InterceptorType type() {
      return InterceptorType.FILTER;
    }

    @Override
    public void begin(ClassTree mutated) {}

    @Override
    public Collection<MutationDetails> intercept(Collection<MutationDetails> all, Mutater mutater) {
      return all.stream().filter(this::drawn).toList();
    }

    @Override
    public void end() {}

    /** The UUID is a digest of the name, which leaves neighbouring mutants independent. */
    private boolean drawn(MutationDetails mutant) {
      byte[] name = (seed + " " + mutant.getId()).getBytes(StandardCharsets.UTF_8);
      return new Random(UUID.nameUUIDFromBytes(name).getLeastSignificantBits()).nextDouble()
          < share;
    }
  }
}
