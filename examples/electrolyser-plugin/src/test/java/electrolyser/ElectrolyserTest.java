package electrolyser;

import org.proxsplit.api.power.Component;
import org.proxsplit.testkit.ComponentContract;

class ElectrolyserTest extends ComponentContract {
    @Override
    protected Component component() {
        return new Electrolyser();
    }
}
